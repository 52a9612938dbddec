// How backend=auto decides, what is kept in the cache folder, and what crosses to a device.
#include <gmock/gmock.h>

#include <fstream>

#include "opencl/dispatcher.h"
#include "opencl/trial.h"
#include "tests/opencl/mock.h"
#include "tests/support/core_blur.h"

namespace incgauss::test {
namespace {

namespace fs = std::filesystem;
using Reason = opencl::Placement::Reason;

class Measuring : public testing::Test {
 protected:
  void SetUp() override { fs::remove_all(folder_); }
  void TearDown() override { fs::remove_all(folder_); }

  // As in a new process. By its clock, any work on the CPU takes a second.
  std::unique_ptr<opencl::Dispatcher> start(double device_seconds,
                                            std::chrono::milliseconds quiet = {}) const {
    const auto clock = [device_seconds, launches = 0L, now = 0.0]() mutable {
      const long seen = std::exchange(launches, mock_count("clEnqueueNDRangeKernel"));
      return now += seen == launches ? 1 : device_seconds;
    };
    return std::make_unique<opencl::Dispatcher>(
        mock_library(), opencl::DiskCache(folder_),
        [](const std::string& cause) { FAIL() << cause; }, quiet, clock);
  }

  // For 8-bit RGB at default settings, on 16 threads.
  static opencl::Placement choose(opencl::Dispatcher& dispatcher, Coord pixels = 24'000'000) {
    const Format stored{kRgb, std::make_shared<Curves>(8, std::vector(3, srgb_curve(8)), false)};
    const Plan plan = make_plan({}, {.extent = sized(6000, 4000), .layout = kRgb});
    return dispatcher.choose(BackendChoice::kAuto, opencl::Workload::of(plan, stored, pixels), 16);
  }

  static opencl::Placement choose_once_measured(opencl::Dispatcher& dispatcher) {
    EXPECT_EQ(choose(dispatcher).reason, Reason::kNotMeasured);
    dispatcher.wait_until_measured();
    return choose(dispatcher);
  }

  const fs::path folder_ =
      fs::temp_directory_path() / ("incgauss-cache-" + std::to_string(getpid()));
  const ScopedVariable gpu_{"FAULTY_OPENCL_DEVICE", "gpu"};
};

TEST_F(Measuring, AFastGpuIsTakenAndASecondProcessNeitherMeasuresNorCompiles) {
  const opencl::Placement first = choose_once_measured(*start(0.1));
  EXPECT_TRUE(first.on_device);
  EXPECT_NEAR(first.speed_up, 10, 0.1);

  const long compiled = mock_count("clCreateProgramWithSource");
  const auto second = start(100);
  EXPECT_TRUE(choose(*second).on_device);
  EXPECT_EQ(mock_count("clCreateProgramWithSource"), compiled);

  // A small picture does not wait for the driver to start, which then starts for the next.
  const auto third = start(100);
  EXPECT_EQ(choose(*third, 10'000).reason, Reason::kSlowToStart);
  third->wait_until_measured();
  EXPECT_TRUE(choose(*third, 10'000).on_device);

  const ScopedVariable newer("FAULTY_OPENCL_DRIVER", "2.0");
  EXPECT_FALSE(choose_once_measured(*start(3)).on_device);
  EXPECT_GT(mock_count("clCreateProgramWithSource"), compiled);
}

TEST_F(Measuring, ASlowGpuIsNeverTakenNorLoadedAgain) {
  const opencl::Placement first = choose_once_measured(*start(2));
  EXPECT_FALSE(first.on_device);
  EXPECT_EQ(first.reason, Reason::kMeasured);
  const long loaded = mock_count("clGetPlatformIDs");
  for (const Coord pixels : {1'000, 240'000'000})
    EXPECT_FALSE(choose(*start(0.1), pixels).on_device);
  EXPECT_EQ(mock_count("clGetPlatformIDs"), loaded);
}

TEST_F(Measuring, NoBlurWaitsForIt) {
  const long loaded = mock_count("clGetPlatformIDs");
  EXPECT_EQ(choose(*start(0.1, std::chrono::hours(1))).reason, Reason::kNotMeasured);
  EXPECT_EQ(mock_count("clGetPlatformIDs"), loaded);
}

TEST_F(Measuring, WithoutAGpuItSaysSo) {
  const ScopedVariable none("FAULTY_OPENCL_DEVICE", "llvmpipe");
  EXPECT_EQ(choose_once_measured(*start(0.1)).reason, Reason::kNoGpu);
}

TEST_F(Measuring, ADamagedOrUnwritableCacheCostsOnlyTime) {
  ASSERT_TRUE(choose_once_measured(*start(0.1)).on_device);
  for (const fs::directory_entry& file : fs::directory_iterator(folder_)) {
    std::fstream(file.path(), std::ios::in | std::ios::out | std::ios::binary)
            .seekp(static_cast<long>(fs::file_size(file) / 2))
        << "#?";
  }
  EXPECT_TRUE(choose_once_measured(*start(0.1)).on_device);
  fs::remove_all(folder_);
  std::ofstream(folder_) << "a file where the folder should be";
  EXPECT_TRUE(choose_once_measured(*start(0.1)).on_device);
}

TEST_F(Measuring, TwoWritersAtOnceNeverLeaveAMixture) {
  const opencl::DiskCache cache(folder_);
  const std::array contents{std::string(300'000, 'a'), std::string(100'000, 'b')};
  cache.store("name", "key", contents[0]);
  Threads(4).run(200, [&](std::size_t i) {
    cache.store("name", "key", contents.at(i % 2));
    const std::optional<std::string> loaded = cache.load("name", "key");
    EXPECT_TRUE(loaded == contents[0] || loaded == contents[1]);
  });
  EXPECT_FALSE(cache.load("name", "another driver"));
  EXPECT_EQ(std::distance(fs::directory_iterator(folder_), {}), 1);
}

TEST(IdleWorker, BeginsAChoreAgainThatABlurHasDisturbed) {
  opencl::IdleWorker worker({});
  int tries = 0;
  int finished = 0;
  worker.offer([&](const opencl::IdleWorker::Checkpoint& checkpoint) {
    if (++tries == 1) const opencl::IdleWorker::Busy blur(worker);
    checkpoint();
    ++finished;
  });
  worker.wait_until_done();
  EXPECT_EQ(tries, 2);
  EXPECT_EQ(finished, 1);
}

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
    for (const double sigma : {1.5, 8.0, 14.0, 50.0, 1000.0}) {
      const Settings settings{
          .sigma_x = sigma, .sigma_y = sigma, .sigma = sigma, .shape = Shape::kEllipse};
      trial.run(backend, settings, with_shape, Threads(2));
      const std::array before{mock_count("bytes up"), mock_count("bytes down"),
                              mock_count("clCreateBuffer")};
      trial.run(backend, settings, with_shape, Threads(2));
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
