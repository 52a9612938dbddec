#include <gtest/gtest.h>

#include "core/base/platform.h"
#include "opencl/dispatcher.h"
#include "tests/support/core_blur.h"

namespace incgauss::test {
namespace {

TEST(Dispatcher, IsSafeToShareAmongThreads) {
  opencl::Dispatcher dispatcher(
      opencl_library_name(), {}, [](const std::string& cause) { FAIL() << cause; }, nullptr);
  const Picture input = noise(sized(40, 600), kGrey);
  Threads(4).run(12, [&](std::size_t i) {
    const bool on_device = i % 3 != 0;
    const Settings settings{i % 2 == 0 ? 20.0 : 2, 20};
    const opencl::Workload workload{&kBlur, {}, kGrey, true, 1};
    opencl::DispatchedBackend backend(
        dispatcher, workload,
        dispatcher.choose(on_device ? BackendChoice::kOpenCl : BackendChoice::kCpu, workload, 2));
    EXPECT_LE(blur_error(input, settings, blur_on(backend, input, settings, {.threads = 2})),
              1.5e-5);
    EXPECT_EQ(backend.placement.on_device, on_device);
  });
}

}  // namespace
}  // namespace incgauss::test
