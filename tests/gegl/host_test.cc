// What GEGL and GIMP do around the operation.
#include <gtest/gtest.h>

#include "glue/pending_call.h"
#include "tests/support/environment.h"
#include "tests/support/graph.h"

namespace incgauss::test {
namespace {

GeglNode* put_before_filter(const Graph& graph, const char* operation) {
  GeglNode* node = gegl_node_new_child(graph.root.get(), "operation", operation, nullptr);
  gegl_node_link_many(graph.source, node, graph.filter, nullptr);
  return node;
}

[[noreturn]] void blur_below_gegls_own_opencl() {
  gboolean is_on = FALSE;
  g_object_get(gegl_config(), "use-opencl", &is_on, nullptr);
  if (is_on == FALSE) std::_Exit(2);
  g_object_set(gegl_config(), "threads", 2, nullptr);
  const Picture flat(sized(900, 700), kRgba,
                     [](Coord, Coord, int c) { return c == 3 ? 1 : 0.25F; });
  const Picture right(flat.extent, kRgba, [](Coord, Coord, int c) { return c == 3 ? 1 : 0.75F; });
  double worst = 0;
  for (const char* operation : {"incgauss:blur", "incgauss:focus", "incgauss:blur"}) {
    const Graph graph(to_buffer(flat, rgba()).get(),
                      {.sigma_x = 20, .sigma_y = 20, .backend = BackendChoice::kCpu}, operation);
    put_before_filter(graph, "gegl:invert-linear");
    worst = std::max(worst, difference(right, graph.render(rgba())));
  }
  std::_Exit(worst <= 1.5e-5 ? 0 : 1);
}

TEST(Host, InputThatIsStillOnGeglsOwnDeviceIsFetchedFirst) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");  // GEGL decides on OpenCL when it starts
  const ScopedVariable on("GEGL_USE_OPENCL", "cpu");
  EXPECT_EXIT(blur_below_gegls_own_opencl(), testing::ExitedWithCode(0), "");
}

TEST(Host, AnEditedPaletteShowsAlsoThroughAnotherFilter) {
  const Babl* indexed = nullptr;
  babl_new_palette("edited in place", &indexed, nullptr);
  const auto paint_palette = [&](std::array<guint8, 3> colour) {
    babl_palette_set_palette(indexed, babl_format("R'G'B' u8"), colour.data(), 1);
  };
  const GeglRectangle extent{0, 0, 300, 200};
  const Ref<GeglBuffer> layer(gegl_buffer_new(&extent, indexed));
  for (const char* operation : {"incgauss:blur", "incgauss:focus"}) {
    for (const bool inverted : {false, true}) {
      const Graph graph(layer.get(), {.sigma_x = 40, .sigma_y = 40, .sigma = 40}, operation);
      if (inverted) put_before_filter(graph, "gegl:invert-linear");
      paint_palette({0, 0, 255});
      EXPECT_NEAR(graph.render(rgba()).at(5, 5, 0), inverted ? 1 : 0, 1e-5);
      paint_palette({255, 255, 0});
      EXPECT_NEAR(graph.render(rgba()).at(5, 5, 0), inverted ? 0 : 1, 1e-5)
          << operation << inverted;
    }
  }
}

TEST(Host, AFailureReachesOnlyItsOwnCall) {
  const Picture input = noise(sized(60, 40), kRgba);
  const Ref<GeglBuffer> buffer = to_buffer(input, rgba());
  for (const Filter* operation : {&kBlur, &kFocus}) {
    const Settings settings{
        .sigma_x = 3, .sigma_y = 3, .support = 8, .backend = BackendChoice::kCpu, .sigma = 3.3};
    PendingCall call;
    ASSERT_TRUE(call.announce(*operation, settings.for_filter(*operation)));
    EXPECT_FALSE(PendingCall().announce(*operation, settings.for_filter(*operation)));
    const auto render = [&](const Settings& own) {
      std::ignore = Graph(buffer.get(), own, operation->name).render(rgba());
    };
    render(settings);
    const Log log("GEGL", G_LOG_LEVEL_MESSAGE);
    const ScopedVariable scarce("SCARCE_MEMORY_ALLOCATIONS", "0");
    render({.backend = BackendChoice::kCpu});  // as a live filter on another image would
    EXPECT_EQ(call.failure(), "");
    render(settings);
    EXPECT_NE(call.failure().find("memory"), std::string::npos);
    EXPECT_EQ(log.lines.size(), 1U);
  }
}

}  // namespace
}  // namespace incgauss::test
