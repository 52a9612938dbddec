// What crosses to a device.
#include <gmock/gmock.h>

#include "opencl/dispatcher.h"
#include "opencl/trial.h"
#include "tests/opencl/mock.h"
#include "tests/support/core_blur.h"

namespace incgauss::test {
namespace {

class Traffic : public testing::Test {
 protected:
  const ScopedVariable instant_{"FAULTY_OPENCL_DEVICE", "instant"};
  const opencl::Api api_{mock_library()};
  const opencl::Device device_ = opencl::list_devices(api_).front();
};

TEST_F(Traffic, EightBitRgbCrossesInFourBytesAPixelAndBuffersAreReused) {
  constexpr Coord kWidth = 4096;
  constexpr Coord kHeight = 3072;
  opencl::DeviceBackend backend(api_, device_, opencl::Limits::of(device_));
  opencl::Trial trial(kWidth, kHeight, kRgb, 8);
  for (const bool with_shape : {false, true}) {
    const Filter& filter = with_shape ? kFocus : kBlur;
    for (const double sigma : {1.5, 8.0, 14.0, 50.0, 1000.0}) {
      const Settings settings{
          .sigma_x = sigma, .sigma_y = sigma, .sigma = sigma, .shape = Shape::kEllipse};
      trial.run(backend, filter, settings.for_filter(filter), Threads(2));
      const std::array before{mock_count("bytes up"), mock_count("bytes down"),
                              mock_count("clCreateBuffer")};
      trial.run(backend, filter, settings.for_filter(filter), Threads(2));
      EXPECT_LE(mock_count("bytes up") - before[0], 4 * kWidth * kHeight) << settings << with_shape;
      EXPECT_LE(mock_count("bytes down") - before[1], 4 * kWidth * kHeight)
          << settings << with_shape;
      EXPECT_EQ(mock_count("clCreateBuffer"), before[2]);
    }
  }
}

TEST_F(Traffic, NoLaunchExceedsTheWatchdogsBudget) {
  const opencl::Limits limits = opencl::Limits::of(device_);
  opencl::DeviceBackend backend(api_, device_, limits);
  const Picture input(sized(2048, 300), kRgba);
  const Coord radius = 12000;
  const long launches = mock_count("clEnqueueNDRangeKernel");
  blur_on(backend, input, {.sigma_x = 0, .sigma_y = 1500, .support = 8, .method = Method::kExact});
  EXPECT_GE(mock_count("clEnqueueNDRangeKernel") - launches,
            std::ssize(input.samples) * radius / limits.launch_work);
}

}  // namespace
}  // namespace incgauss::test
