#include <gmock/gmock.h>
#include <malloc.h>
#include <sys/resource.h>

#include <cmath>

#include "glue/renderer.h"
#include "tests/support/core_blur.h"
#include "tests/support/environment.h"
#include "tests/support/focus_answer.h"
#include "tests/support/graph.h"
#include "tests/support/process_memory.h"

namespace incgauss::test {
namespace {

TEST(Resources, EachFailedAllocationGivesOneMessageAndTheInput) {
  const Picture input = noise(sized(300, 200), kRgba);
  const Ref<GeglBuffer> buffer = to_buffer(input, rgba());
  for (const auto& [operation, sigma] : {std::pair{&kBlur, 2.0}, {&kBlur, 30.0}, {&kFocus, 8.0}}) {
    const Settings settings{.sigma_x = sigma, .sigma_y = sigma, .keep_alpha = true, .sigma = sigma};
    for (int allowed = 0;; ++allowed) {
      const Log log("GEGL", G_LOG_LEVEL_MESSAGE);
      const Graph graph(buffer.get(), settings, operation->name);
      const Picture output = [&] {
        const ScopedVariable scarce("SCARCE_MEMORY_ALLOCATIONS", std::to_string(allowed));
        return graph.render(rgba());
      }();
      if (log.lines.empty()) {
        EXPECT_GT(allowed, 3);
        EXPECT_TRUE(operation == &kBlur
                        ? blur_error(input, settings, output) <= 1.5e-5
                        : focus_error(input, settings, nullptr, output) <= kFocusTolerance);
        break;
      }
      ASSERT_THAT(log.lines, testing::ElementsAre(testing::HasSubstr("not enough memory")));
      ASSERT_EQ(output.samples, input.samples);
      ASSERT_EQ(difference(graph.render(rgba()),
                           Graph(buffer.get(), settings, operation->name).render(rgba())),
                0);
    }
  }
}

#ifndef __SANITIZE_ADDRESS__  // whose shadow memory no cap leaves room for

// The rows that this kernel spans take over 4 MB for each thread.
[[noreturn]] void blur_under_a_memory_cap() {
  const Picture input = noise(sized(256, 9000), kGrey);
  const Babl* grey = babl_format("Y float");
  const Ref<GeglBuffer> output(to_buffer({input.extent, kGrey}, grey));
  const Graph graph(to_buffer(input, grey).get(), Settings{});
  graph.render_into(output.get(), {sized(256, 256)});  // GEGL starts its threads
  set_properties(graph.filter, {.sigma_x = 1, .sigma_y = 1500, .method = Method::kExact});

  malloc_trim(0);
  rlimit cap{static_cast<rlim_t>(memory_megabytes("VmData") + 3) << 20, RLIM_INFINITY};
  setrlimit(RLIMIT_DATA, &cap);
  const Rect part = sized(256, 128, 0, 4480);
  graph.render_into(output.get(), {part});
  cap.rlim_cur = RLIM_INFINITY;
  setrlimit(RLIMIT_DATA, &cap);
  std::_Exit(
      difference(to_picture(output.get(), grey).cropped(part), input.cropped(part)) == 0 ? 0 : 1);
}

TEST(Resources, ARealMemoryCapGivesAMessageAndTheInput) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");  // a new process, with no free memory to spare
  const ScopedVariable given_back("MALLOC_MMAP_THRESHOLD_", "65536");
  EXPECT_EXIT(blur_under_a_memory_cap(), testing::ExitedWithCode(0), "not enough memory");
}

#endif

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
    for (const Edges edges : {Edges::kClamp, Edges::kWrap}) {
      const Picture output =
          Graph(to_buffer(input, grey).get(), {1500, 1500, 4, edges}).render(grey, 4096);
      const Picture right = expected(line, {wide ? 1500.0 : 0, wide ? 0 : 1500.0, 4, edges});
      EXPECT_LE(difference(right, output.cropped(line.extent)), 1.5e-5);
    }
  }
}

TEST(Resources, TheLogAndTheDialogNameWhatRuns) {
  const ScopedVariable forced("INCGAUSS_SIMD", supported_simd().back()->name);
  const Ref<GeglBuffer> input = to_buffer(noise(sized(40, 30), kRgba), rgba());
  const Log log("incgauss", G_LOG_LEVEL_DEBUG);
  Renderer blur(kBlur, Settings{.backend = BackendChoice::kCpu}.for_filter(kBlur));
  blur.prepare(Renderer::Outline::of(input.get()), {});
  blur.render({input.get(), Ref<GeglBuffer>(gegl_buffer_dup(input.get())).get()}, sized(40, 30));
  const std::string name = supported_simd().back()->name;
  EXPECT_THAT(log.lines, testing::ElementsAre("backend cpu (" + name +
                                              "), method exact, radius 6x6, 40x30 at level 0"));
  EXPECT_EQ(blur.describe().text, "Runs on the CPU (" + name + ")");
  blur.set(Settings{.backend = BackendChoice::kOpenCl}.for_filter(kBlur));
  EXPECT_THAT(blur.describe().text, testing::StartsWith("Runs on OpenCL"));
}

}  // namespace
}  // namespace incgauss::test
