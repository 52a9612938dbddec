// A live filter must never show stale pixels.
#include <gtest/gtest.h>

#include "tests/gegl/live_view.h"

namespace incgauss::test {
namespace {

constexpr Rect kLayer = sized(900, 600, -40, 30);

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
  gegl_node_set(view.graph.filter, "dont-cache", TRUE, nullptr);  // or it renders the whole change
  const GeglRectangle chunk = to_gegl(sized(64, 64, 300, 300));
  const auto required = [&] {
    gegl_node_get_bounding_box(view.graph.filter);
    return from_gegl(gegl_operation_get_required_for_output(
        gegl_node_get_gegl_operation(view.graph.filter), "input", &chunk));
  };
  EXPECT_GT(required().area(), 800 * 600);
  EXPECT_EQ(view.staleness(), 0);
  view.paint({from_gegl(chunk), kGrey, 50});
  EXPECT_EQ(required(), sized(512, 128, 0, 256));  // the dab's cell
}

TEST(Editing, AMipmapAfterAFullRenderGetsAllItsInput) {
  const Graph graph(to_buffer({sized(1500, 1200), kRgba, 1}, rgba()).get(), {40, 40});
  gegl_node_link_many(
      graph.source,
      gegl_node_new_child(graph.root.get(), "operation", "gegl:invert-linear", nullptr),
      graph.filter, nullptr);
  std::ignore = graph.render(rgba());
  Picture view(sized(128, 128, 256, 256), kRgba);
  const GeglRectangle area = to_gegl(view.extent);
  g_object_set(gegl_config(), "mipmap-rendering", TRUE, nullptr);
  gegl_node_blit(graph.filter, 0.5, &area, rgba(), view.samples.data(), 0, GEGL_BLIT_DEFAULT);
  g_object_set(gegl_config(), "mipmap-rendering", FALSE, nullptr);
  for_each_pixel(view.extent, [&](Coord x, Coord y) { ASSERT_EQ(view.at(x, y, 3), 1); });
}

TEST(Editing, ASigmaThatChangesDuringARenderGetsAllItsInput) {
  const Graph graph(to_buffer({sized(1500, 1200), kRgba, 1}, rgba()).get(), {2, 2});
  GeglNode* upstream =
      gegl_node_new_child(graph.root.get(), "operation", "gegl:invert-linear", nullptr);
  gegl_node_set(upstream, "cache-policy", GEGL_CACHE_POLICY_ALWAYS, nullptr);
  gegl_node_link_many(graph.source, upstream, graph.filter, nullptr);
  const auto change_once = +[](GeglNode* node, const GeglRectangle*, GeglNode* filter) {
    g_signal_handlers_disconnect_by_data(node, filter);
    set_properties(filter, {60, 60});
  };
  g_signal_connect(upstream, "computed", G_CALLBACK(change_once), graph.filter);
  for (int render = 0; render < 2; ++render) {
    Picture view(sized(128, 128, 512, 512), kRgba);
    const GeglRectangle area = to_gegl(view.extent);
    gegl_node_blit(graph.filter, 1, &area, rgba(), view.samples.data(), 0, GEGL_BLIT_DEFAULT);
    for_each_pixel(view.extent, [&](Coord x, Coord y) { ASSERT_EQ(view.at(x, y, 3), 1); });
  }
}

TEST(Editing, AVerticalBlurKeepsThePatchesOfAWholeRowOfChunks) {
  const Graph graph(
      to_buffer({sized(4096, 8192), kGrey, 0.5F}, grey(), babl_format("R'G'B'A u8")).get(),
      {0, 1500});
  const Ref<GeglBuffer> output(gegl_buffer_new(nullptr, grey()));
  graph.render_into(output.get(), split(sized(4096, 8, 0, 4096), 512, 512));
  const GeglRectangle below = to_gegl(sized(512, 512, 0, 4608));
  EXPECT_EQ(from_gegl(gegl_operation_get_required_for_output(
                gegl_node_get_gegl_operation(graph.filter), "input", &below)),
            from_gegl(below));
}

}  // namespace
}  // namespace incgauss::test
