// Small enough to run under Oclgrind too.
#include <gtest/gtest.h>

#include "core/engine/backend.h"
#include "opencl/trial.h"
#include "tests/accuracy/backend_under_test.h"
#include "tests/opencl/device_under_test.h"
#include "tests/support/focus_answer.h"

namespace incgauss::test {
namespace {

using opencl::DeviceBackend;

// Several chunks of taps, an axis that is left alone, a fine grid, and patches.
const std::array kJobs{
    Settings{.sigma_x = 8.5, .sigma_y = 1, .edges = Edges::kWhite, .method = Method::kExact},
    Settings{.sigma_x = 0, .sigma_y = 8.3, .edges = Edges::kWrap, .method = Method::kExact},
    Settings{.sigma_x = 16, .sigma_y = 16, .keep_alpha = true},
    Settings{.sigma_x = 35, .sigma_y = 40, .edges = Edges::kIgnore}};

void expect_jobs_hold(Backend& backend, Layout layout) {
  const Picture input = noise(sized(23, 9, -3, 2), layout);
  for (const Settings& settings : kJobs) {
    ASSERT_EQ(plan_for(input, settings).shrinks(), settings.method == Method::kAuto);
    EXPECT_LE(blur_error(input, settings, blur_on(backend, input, settings)), tolerance(settings))
        << settings << layout.channels();
  }
  const Picture map = noise(input.extent, kGrey, 2);
  const Settings varying{
      .edges = layout.alpha ? Edges::kIgnore : Edges::kClamp, .sigma = 13, .feather = 0.3};
  const Picture* followed = layout.colors == 3 ? &map : nullptr;
  EXPECT_LE(focus_error(input, varying, followed, focus_on(backend, input, varying, followed)),
            kFocusTolerance);
}

// The part of the next test that a simulator has time for.
TEST(Kernels, ConvolveEveryLayout) {
  if (const char* device = std::getenv("INCGAUSS_EXPECTED_DEVICE")) {
    ASSERT_TRUE(first_device().name.starts_with(device)) << first_device().name;
  }
  for (const Layout layout : kLayouts) {
    const Picture input = noise(sized(23, 9, -3, 2), layout);
    for (const Settings& settings : std::span(kJobs).first(2)) {
      EXPECT_LE(blur_error(input, settings, blur_on(backend_under_test(), input, settings)),
                tolerance(settings));
    }
  }
}

TEST(Kernels, WorkForEveryLayout) {
  for (const Layout layout : kLayouts) expect_jobs_hold(backend_under_test(), layout);
}

// On its own, since Oclgrind's check for uninitialised reads crashes on the vectors of other
// layouts.
TEST(Kernels, GreyWorks) { expect_jobs_hold(backend_under_test(), kGrey); }

// Between them these run every formula, and take sheets to a coarser level and back.
void expect_sheet_filters_match_the_cpu(Layout layout) {
  const Picture input = noise(sized(11, 6, -3, 2), layout);
  const Picture map = noise(input.extent, kGrey, 2);
  CpuBackend cpu;
  for (const auto& [filter, changes] :
       {std::pair{&kHighPass, Changes{{"sigma", 1}}},
        {&kSharpen, {{"sigma", 0.6}, {"edges", Edges::kIgnore}}},
        {&kSharpen,
         {{"sigma", 0.6}, {"technique", 1}, {"iterations", 2}, {"edges", Edges::kMirror}}},
        {&kSurface, {{"sigma", 1}, {"tolerance", 0.6}, {"dither", true}}},
        {&kClarity, {{"sigma", 9}, {"tolerance", 1}}},
        {&kDepth, {{"sigma", 1}, {"focus", 0.5}}}}) {
    EXPECT_LE(difference(filter_on(backend_under_test(), *filter, input, changes, {}, &map),
                         filter_on(cpu, *filter, input, changes, {}, &map)),
              1e-4)
        << filter->name;
  }
}

TEST(Kernels, SheetsWorkWithAlpha) { expect_sheet_filters_match_the_cpu(kLayouts[1]); }
TEST(Kernels, GreySheetsWork) { expect_sheet_filters_match_the_cpu(kGrey); }

TEST(Kernels, WorkInBlocksSlabsAndSeveralLaunchesOnASmallDevice) {
  opencl::Device small = first_device();
  small.max_group_size = 8;
  small.local_bytes = 4096;
  small.shares_memory = !small.shares_memory;
  small.fuses = false;
  DeviceBackend backend(real_api(), small,
                        {.buffer_samples = 1200, .resident_bytes = 0, .launch_work = 2000});
  expect_jobs_hold(backend, kRgba);
}

TEST(Kernels, WorkInTheSelfCheckWithCodesAndDither) {
  opencl::Device small = first_device();
  small.max_group_size = 8;  // which keeps its pictures small
  DeviceBackend backend(real_api(), small, opencl::Limits::of(small));
  for (const Filter* filter : all_filters())
    EXPECT_NO_THROW(opencl::self_check(backend, *filter, kLayouts[1])) << filter->name;
}

TEST(Kernels, TheBenchmarksWeightSourcesAreRightToo) {
  for (const auto weights : {opencl::WeightSource::kTable, opencl::WeightSource::kExp}) {
    DeviceBackend backend(real_api(), first_device(), opencl::Limits::of(first_device()), {},
                          weights);
    expect_jobs_hold(backend, kGrey);
  }
}

}  // namespace
}  // namespace incgauss::test
