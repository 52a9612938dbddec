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

}  // namespace
}  // namespace incgauss::test
