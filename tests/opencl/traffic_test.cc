// What crosses to a device.
#include <gmock/gmock.h>

#include "opencl/dispatcher.h"
#include "opencl/trial.h"
#include "tests/opencl/mock.h"
#include "tests/support/photo_jobs.h"

namespace incgauss::test {
namespace {

constexpr long kMostHeld = 800 << 20;  // of 1 GB, since the display needs the rest

class InstantCard : public testing::Test {
 protected:
  const ScopedVariable instant_{"FAULTY_OPENCL_DEVICE", "instant"};
  const opencl::Api api_{mock_library()};
  const opencl::Device device_ = opencl::list_devices(api_).front();
};

TEST_F(InstantCard, EightBitRgbCrossesInFourBytesAPixelAndBuffersAreReused) {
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

TEST_F(InstantCard, OfOneGigabyteGetsFewCommandsWaitsAndBytesFor24Megapixels) {
  const opencl::Device card = card_of_one_gigabyte(api_);
  const long held_before = mock_count("bytes held");
  opencl::DeviceBackend backend(api_, card, opencl::Limits::of(card));
  const Photo photo;
  std::vector<PhotoJob> jobs = photo_jobs();
  for (const PhotoJob& again : photo_jobs())
    jobs.push_back(again);  // beside what the others have left
  for (const PhotoJob& job : jobs) {
    const Traffic traffic = Traffic::of([&] { photo.run(backend, job, Threads(2)); });
    EXPECT_GT(traffic.commands, 0) << job.name;
    EXPECT_LE(traffic.commands, 10'000) << job.name;
    EXPECT_LE(traffic.waits, 200) << job.name;
    EXPECT_LE(traffic.bytes, 2 * photo.bytes_of(job)) << job.name;
    EXPECT_LE(mock_count("bytes held") - held_before, kMostHeld) << job.name;
  }
}

TEST_F(InstantCard, OfOneGigabyteHasRoomForFloatsWithAlphaThroughEveryFilter) {
  const opencl::Device card = card_of_one_gigabyte(api_);
  const long held_before = mock_count("bytes held");
  opencl::DeviceBackend backend(api_, card, opencl::Limits::of(card));
  opencl::Trial trial(3000, 2400, kRgba, 32);  // nearly the most that stays on the device whole
  for (const PhotoJob& job : photo_jobs()) {
    trial.run(backend, *job.filter, job.changes.for_filter(*job.filter), Threads(2));
    EXPECT_LE(mock_count("bytes held") - held_before, kMostHeld) << job.name;
  }
}

TEST_F(InstantCard, NoLaunchExceedsTheWatchdogsBudget) {
  const opencl::Limits limits = opencl::Limits::of(device_);
  opencl::DeviceBackend backend(api_, device_, limits);
  const Picture input(sized(2048, 300), kRgba);
  const Coord radius = 12000;
  const long launches = mock_count("clEnqueueNDRangeKernel");
  blur_on(backend, input, {.sigma_x = 0, .sigma_y = 1500, .support = 8, .method = Method::kExact});
  EXPECT_GE(mock_count("clEnqueueNDRangeKernel") - launches,
            std::ssize(input.samples) * radius / limits.launch_work);
}

// Cells that are wholly in focus have nothing to download, so nothing else waits for their writes.
TEST(Card, KeepsTheSourcesOfItsWritesUntilTheyAreDone) {
  const ScopedVariable card("FAULTY_OPENCL_DEVICE", "card");
  const opencl::Api api(mock_library());
  opencl::Device device = opencl::list_devices(api).front();
  device.global_bytes = 32 << 20;  // for many blocks
  opencl::DeviceBackend backend(api, device, opencl::Limits::of(device));
  const Picture input = noise(sized(1500, 40), kGrey);
  Picture map(input.extent, kGrey);
  for_each_pixel(map.extent, [&](Coord x, Coord y) { map.at(x, y, 0) = x < 1200 ? 0.5F : 0; });
  const Changes changes{{"sigma", 30}, {"focus", 0.5}};
  const long before = mock_count("early reuses");
  CpuBackend cpu;
  EXPECT_LE(difference(filter_on(backend, kDepth, input, changes, {}, &map),
                       filter_on(cpu, kDepth, input, changes, {}, &map)),
            1e-4);
  EXPECT_EQ(mock_count("early reuses"), before);
}

}  // namespace
}  // namespace incgauss::test
