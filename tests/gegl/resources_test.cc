#include <gmock/gmock.h>
#include <malloc.h>

#include <cmath>

#include "glue/blur_node.h"
#include "tests/support/core_blur.h"
#include "tests/support/environment.h"
#include "tests/support/graph.h"

namespace incgauss::test {
namespace {

const Babl* rgba() { return babl_format("RGBA float"); }

TEST(Resources, EachFailedAllocationGivesOneMessageAndTheInput) {
  const Picture input = noise(sized(300, 200), kRgba);
  const Ref<GeglBuffer> buffer = to_buffer(input, rgba());
  for (const double sigma : {2, 30}) {
    const Settings settings{.sigma_x = sigma, .sigma_y = sigma, .keep_alpha = true};
    for (int allowed = 0;; ++allowed) {
      const Log log("GEGL", G_LOG_LEVEL_MESSAGE);
      const Graph graph(buffer.get(), settings);
      const Picture output = [&] {
        const ScopedVariable scarce("SCARCE_MEMORY_ALLOCATIONS", std::to_string(allowed));
        return graph.render(rgba());
      }();
      if (log.lines.empty()) {
        EXPECT_GT(allowed, 3);
        EXPECT_LE(blur_error(input, settings, output), 1.5e-5);
        break;
      }
      ASSERT_THAT(log.lines, testing::ElementsAre(testing::HasSubstr("not enough memory")));
      ASSERT_EQ(output.samples, input.samples);
      ASSERT_EQ(difference(graph.render(rgba()), Graph(buffer.get(), settings).render(rgba())), 0);
    }
  }
}

// Under AddressSanitizer, its leak check does the measuring.
TEST(Resources, TwoThousandChangesLeakNothing) {
  const Ref<GeglBuffer> input = to_buffer(noise(sized(40, 30), kRgba), rgba());
  const Graph graph(input.get(), Settings{});
  const auto heap_after_changes = [&](int count) {
    for (int i = 0; i < count; ++i) {
      const int kind = i % 200;
      const double sigma = std::pow(1.03, kind);
      set_properties(graph.filter,
                     {.sigma_x = sigma,
                      .sigma_y = sigma,
                      .edges = kAllEdges.at(kind % 7),
                      .keep_alpha = kind % 3 == 0,
                      .backend = kind % 10 == 0 ? BackendChoice::kOpenCl : BackendChoice::kCpu});
      EXPECT_EQ(graph.render(rgba()).extent, sized(40, 30));
    }
    return static_cast<double>(mallinfo2().uordblks);
  };
  const double warm = heap_after_changes(400);
  EXPECT_LT(heap_after_changes(2000) - warm, 2000 * 16) << "16 bytes is the smallest leak there is";
}

TEST(Resources, SeveralFiltersRunAtOnce) {
  const Picture input = noise(sized(300, 300), kRgba);
  Threads(4).run(16, [&](std::size_t i) {
    const double sigma = i % 4 < 2 ? 3 : 25;
    const Settings settings{.sigma_x = sigma,
                            .sigma_y = sigma,
                            .backend = i % 2 == 0 ? BackendChoice::kOpenCl : BackendChoice::kCpu};
    const Picture output = Graph(to_buffer(input, rgba()).get(), settings).render(rgba(), 128);
    EXPECT_LE(blur_error(input, settings, output), 1.5e-5);
  });
}

TEST(Resources, VeryThinImagesWorkAtTheLargestSigma) {
  const Babl* grey = babl_format("Y float");
  for (const bool wide : {true, false}) {
    const Picture line = noise(wide ? sized(100000, 1) : sized(1, 100000), kGrey);
    const Picture input(wide ? sized(100000, 50) : sized(50, 100000), kGrey,
                        [&](Coord x, Coord y, int) { return line.samples[wide ? x : y]; });
    const Settings settings{1500, 1500, 4, wide ? Edges::kWrap : Edges::kClamp};
    const Picture output = Graph(to_buffer(input, grey).get(), settings).render(grey, 4096);
    const Settings along{wide ? 1500.0 : 0, wide ? 0 : 1500.0, 4, settings.edges};
    EXPECT_LE(blur_error(line, along, output.cropped(line.extent)), 1.5e-5);
  }
}

TEST(Resources, TheLogAndTheDialogNameWhatRuns) {
  const ScopedVariable forced("INCGAUSS_SIMD", supported_simd().back()->name);
  const Ref<GeglBuffer> input = to_buffer(noise(sized(40, 30), kRgba), rgba());
  const Log log("incgauss", G_LOG_LEVEL_DEBUG);
  BlurNode blur(input.get());
  blur.render(sized(40, 30), Ref<GeglBuffer>(gegl_buffer_dup(input.get())).get());
  const std::string name = supported_simd().back()->name;
  EXPECT_THAT(log.lines, testing::ElementsAre("backend cpu (" + name +
                                              "), method exact, radius 6x6, 40x30 at level 0"));
  EXPECT_THAT(blur.describe(),
              testing::StartsWith("Runs on the CPU (" + name + "): this blur is too light"));
  blur.set({.backend = BackendChoice::kOpenCl});
  EXPECT_THAT(blur.describe(), testing::StartsWith("Runs on OpenCL"));
}

}  // namespace
}  // namespace incgauss::test
