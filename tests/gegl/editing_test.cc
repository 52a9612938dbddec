// A live filter must never show stale pixels.
#include <gegl-plugin.h>
#include <gtest/gtest.h>

#include "tests/support/core_blur.h"
#include "tests/support/generators.h"
#include "tests/support/graph.h"

namespace incgauss::test {
namespace {

const Babl* grey() { return babl_format("Y float"); }

// As GIMP does, it keeps what it has rendered, and renders only what is invalidated.
class LiveView {
 public:
  LiveView(const Picture& picture, const Settings& settings)
      : layer(to_buffer(picture, grey())), graph(layer.get(), settings), settings_(settings) {
    // A node in between holds only the region that was required of it.
    upstream = gegl_node_new_child(graph.root.get(), "operation", "gegl:invert-linear", nullptr);
    gegl_node_link_many(graph.source, upstream, graph.filter, nullptr);
    const auto collect = +[](GeglNode*, const GeglRectangle* rect, Rect* all) {
      *all = hull(*all, from_gegl(*rect));
    };
    handler_ = g_signal_connect(graph.filter, "invalidated", G_CALLBACK(collect), &invalid_);
    set(settings);
  }
  LiveView(const LiveView&) = delete;
  LiveView& operator=(const LiveView&) = delete;
  ~LiveView() { g_signal_handler_disconnect(graph.filter, handler_); }

  void set(const Settings& settings) {
    settings_ = settings;
    set_properties(graph.filter, settings);
    invalid_ = graph.extent();
  }

  void paint(const Picture& dab) const {
    const GeglRectangle area = to_gegl(dab.extent);
    gegl_buffer_set(layer.get(), &area, 0, grey(), dab.samples.data(), GEGL_AUTO_ROWSTRIDE);
  }

  // Updates the view, and returns how far it is from a fresh render.
  double staleness() {
    const GeglRectangle extent = to_gegl(graph.extent());
    gegl_buffer_set_extent(shown_.get(), &extent);
    graph.render_into(shown_.get(),
                      shuffled_chunks(intersect(std::exchange(invalid_, {}), graph.extent()), 200));
    const GeglRectangle whole = gegl_node_get_bounding_box(upstream);
    const Ref<GeglBuffer> input(gegl_buffer_new(&whole, graph.output_format()));
    gegl_node_blit_buffer(upstream, input.get(), &whole, 0, GEGL_ABYSS_NONE);
    return difference(to_picture(shown_.get(), grey()),
                      Graph(input.get(), settings_).render(grey()));
  }

  Ref<GeglBuffer> layer;
  Graph graph;
  GeglNode* upstream;

 private:
  Settings settings_;
  Ref<GeglBuffer> shown_{gegl_buffer_new(nullptr, grey())};
  Rect invalid_;
  gulong handler_;
};

constexpr Rect kLayer = sized(900, 600, -40, 30);

TEST(Editing, DabsUndoAndNewSettingsMatchAFreshRender) {
  EXPECT_TRUE(rc::check([] {
    const auto any_live_settings = [] {
      Settings settings = any_settings();
      settings.sigma_x = settings.sigma_y = any_of(std::array{2, 14, 30, 31, 90});
      settings.support = 4;
      settings.method = Method::kAuto;
      settings.backend = BackendChoice::kCpu;
      settings.light = Light::kLinear;
      return settings;
    };
    const Picture original = noise(sized(any_between(1, 600), any_between(1, 300), -40, 30), kGrey);
    LiveView view(original, any_live_settings());
    RC_ASSERT(view.staleness() == 0);
    const Coord x = any_between(original.extent.x.begin, original.extent.x.end - 1);
    const Coord y = any_between(original.extent.y.begin, original.extent.y.end - 1);
    const Rect dab = intersect(sized(any_of(std::array{1, 64}), any_of(std::array{1, 64}), x, y),
                               original.extent);
    view.paint({dab, kGrey, 50});
    if (any_between(0, 2) == 0) view.set(any_live_settings());
    RC_ASSERT(view.staleness() == 0);
    view.paint(original.cropped(dab));
    RC_ASSERT(view.staleness() == 0);
  }));
}

TEST(Editing, AnotherInputMatchesAFreshRender) {
  LiveView view(noise(kLayer, kGrey), {30, 30});
  EXPECT_EQ(view.staleness(), 0);
  for (const Rect& extent : {kLayer, sized(500, 700)}) {
    gegl_node_set(view.graph.source, "buffer", to_buffer(noise(extent, kGrey, 2), grey()).get(),
                  nullptr);
    EXPECT_EQ(view.staleness(), 0);
  }
  gegl_node_set(view.upstream, "operation", "gegl:nop", nullptr);
  EXPECT_EQ(view.staleness(), 0);
  GeglNode* other =
      gegl_node_new_child(view.graph.root.get(), "operation", "gegl:buffer-source", "buffer",
                          to_buffer(noise(sized(500, 700), kGrey, 3), grey()).get(), nullptr);
  gegl_node_link(other, view.graph.filter);
  view.upstream = other;
  EXPECT_EQ(view.staleness(), 0);
}

TEST(Editing, ADabWhileTheFilterIsSwitchedOffIsNotMissed) {
  LiveView view(noise(kLayer, kGrey), {30, 30});
  EXPECT_EQ(view.staleness(), 0);
  gegl_node_set_passthrough(view.graph.filter, TRUE);
  view.paint({sized(64, 64, 300, 300), kGrey, 50});
  gegl_node_set_passthrough(view.graph.filter, FALSE);
  EXPECT_EQ(view.staleness(), 0);
}

TEST(Editing, ADabWhileTheInputIsBeingRenderedIsNotMissed) {
  LiveView view(noise(sized(150, 100), kGrey), {30, 30});
  // A node with a cache says when it has rendered, and that is before the blur does.
  gegl_node_set(view.upstream, "cache-policy", GEGL_CACHE_POLICY_ALWAYS, nullptr);
  const auto paint_once = +[](GeglNode* node, const GeglRectangle*, LiveView* painted) {
    g_signal_handlers_disconnect_by_data(node, painted);
    painted->paint({sized(20, 20, 50, 50), kGrey, 50});
  };
  g_signal_connect(view.upstream, "computed", G_CALLBACK(paint_once), &view);
  EXPECT_GT(view.staleness(), 0);
  EXPECT_EQ(view.staleness(), 0);
}

TEST(Editing, AfterADabOnlyItsSurroundingsAreAskedFor) {
  LiveView view(noise(kLayer, kGrey), {100, 100});
  const GeglRectangle chunk = to_gegl(sized(64, 64, 300, 300));
  const auto required = [&] {
    gegl_node_get_bounding_box(view.graph.filter);
    return from_gegl(gegl_operation_get_required_for_output(
        gegl_node_get_gegl_operation(view.graph.filter), "input", &chunk));
  };
  EXPECT_GT(required().area(), 800 * 600);
  EXPECT_EQ(view.staleness(), 0);
  view.paint({from_gegl(chunk), kGrey, 50});
  EXPECT_EQ(required(), sized(256, 128, 256, 256));
}

}  // namespace
}  // namespace incgauss::test
