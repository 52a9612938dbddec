#include "opencl/dispatcher.h"

#include <gmock/gmock.h>

#include <cmath>
#include "opencl/trial.h"
#include "tests/opencl/device_under_test.h"
#include "tests/opencl/mock.h"
#include "tests/support/core_blur.h"
#include "tests/support/environment.h"
#include "tests/support/focus_answer.h"

namespace incgauss::test {
namespace {

using opencl::Placement;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// A dispatcher, and what it has said.
class Host {
 public:
  explicit Host(const std::string& library = mock_library())
      : dispatcher(
            library, {}, [this](const std::string& cause) { messages.push_back(cause); },
            [](Layout, int) { return false; }) {}

  // Several blocks and patches, so that a failure can come in mid-job. Expects the right pixels.
  Placement blur(BackendChoice choice = BackendChoice::kOpenCl) {
    static const Picture kInput = noise(sized(9, 1100), kGrey);
    const Settings settings{.sigma_x = 40, .sigma_y = 40, .sigma = 15, .feather = 4};
    const auto backend_for = [&](const Filter& filter) {
      const opencl::Workload workload{&filter, {}, kGrey, true, 1};
      return opencl::DispatchedBackend(dispatcher, workload,
                                       dispatcher.choose(choice, workload, 2));
    };
    auto first = backend_for(kBlur);
    EXPECT_LE(blur_error(kInput, settings, blur_on(first, kInput, settings)), 1.5e-5);
    auto second = backend_for(kFocus);
    EXPECT_LE(focus_error(kInput, settings, nullptr, focus_on(second, kInput, settings), 50),
              kFocusTolerance);
    return first.placement.on_device ? second.placement : first.placement;
  }

  std::vector<std::string> messages;
  opencl::Dispatcher dispatcher;
};

class FailingCall : public testing::TestWithParam<std::string> {};

// All but those that only clean up, add detail to an error, or serve the cache of programs.
std::vector<std::string> calls_that_matter() {
#define INCGAUSS_NAME(name) #name,
  std::vector<std::string> names{INCGAUSS_OPENCL_FUNCTIONS(INCGAUSS_NAME)};
  std::erase_if(names, [](const std::string& name) {
    return name.starts_with("clRelease") || name == "clFinish" ||
           name.starts_with("clGetProgram") || name == "clCreateProgramWithBinary";
  });
  return names;
}

INSTANTIATE_TEST_SUITE_P(, FailingCall, testing::ValuesIn(calls_that_matter()),
                         [](const auto& test) { return test.param; });

TEST_P(FailingCall, GivesTheRightPixelsOneMessageAndNoLeakWheneverItComes) {
  // A device that shares memory maps it, and another reads.
  const ScopedVariable device("FAULTY_OPENCL_DEVICE",
                              GetParam() == "clEnqueueReadBuffer" ? "card" : "");
  const auto calls = [&] { return mock_count(GetParam()); };
  const long objects_before = mock_count("objects");
  std::set<long> numbers;
  {
    const long before = calls();
    Host host;
    ASSERT_TRUE(host.blur().on_device) << testing::PrintToString(host.messages);
    const long all = calls() - before;
    ASSERT_GT(all, 0) << "is never called";
    host.blur();
    // While getting ready, and all through the two blurs.
    const long in_blurs = calls() - before - all;
    for (long number = 1; number <= all; number *= 4) numbers.insert(number);
    for (long part = 0; part < 6; ++part) numbers.insert(all - (in_blurs * part / 6));
  }
  for (const long number : numbers) {
    const ScopedVariable fault("FAULTY_OPENCL_FAULT", GetParam() + " " + std::to_string(number));
    Host host;
    EXPECT_FALSE(host.blur().on_device) << "call " << number;
    EXPECT_FALSE(host.blur().on_device);
    const bool lists_platforms = GetParam() == "clGetPlatformIDs" && number == 1;
    ASSERT_THAT(host.messages,
                ElementsAre(HasSubstr(lists_platforms ? "no OpenCL platform" : GetParam())));
    ASSERT_EQ(mock_count("objects"), objects_before) << "call " << number;
  }
}

TEST(Dispatcher, NoticesAKernelThatEndsInError) {
  Host host;
  ASSERT_TRUE(host.blur().on_device);
  const ScopedVariable fault("FAULTY_OPENCL_FAULT", "kernel 2");
  EXPECT_FALSE(host.blur().on_device);
  EXPECT_THAT(host.messages, ElementsAre(HasSubstr("stopped in mid-job")));
}

TEST(Dispatcher, KeepsConstantArgumentsWithinTheDevicesLimit) {
  const ScopedVariable card("FAULTY_OPENCL_DEVICE", "card");
  const opencl::Api api(mock_library());
  const opencl::Device device = opencl::list_devices(api).front();
  opencl::DeviceBackend backend(api, device, opencl::Limits::of(device));
  const Picture large = noise(sized(2048, 2048), kGrey);
  focus_on(backend, large, {.sigma = 1500});
  const Picture input = noise(sized(40, 40), kGrey);
  EXPECT_LE(blur_error(input, {}, blur_on(backend, input, {})), 1.5e-5);
}

TEST(Dispatcher, NeedsNoFlushedDenormals) {
  const ScopedVariable fault("FAULTY_OPENCL_FAULT", "denormals");
  const opencl::Api api(mock_library());
  opencl::DeviceBackend backend(api, first_device(), opencl::Limits::of(first_device()));
  Picture input(sized(41, 41), kLayouts[1]);
  input.at(20, 20, 1) = 1e-30F;
  for (const float sample : blur_on(backend, input, {2, 2, 8}).samples)
    ASSERT_TRUE(std::isfinite(sample));
}

TEST(Dispatcher, FallsBackWithoutALibrary) {
  Host host("libNoSuchOpenCL.so.1");
  EXPECT_FALSE(host.blur(BackendChoice::kAuto).on_device);
  EXPECT_THAT(host.messages, IsEmpty());
  EXPECT_FALSE(host.blur().on_device);
  EXPECT_FALSE(host.blur().on_device);
  EXPECT_THAT(host.messages, ElementsAre(HasSubstr("libNoSuchOpenCL.so.1")));
}

TEST(Dispatcher, RefusesADeviceWithAnyBrokenKernel) {
  for (const char* edit : {
           "(along_x ? group.x : group.y) * TILE => (along_x ? group.x : 0) * TILE",
           "(along_x ? group.y : group.x) * ACROSS => (along_x ? 0 : group.x) * ACROSS",
           "map[min(start + radius - (first + => map[min(start + radius - ((along_x ? first : 1) +",
           "{seeds[2 * (tap / CHUNK)], => {seeds[0],",
           "const int x = get_global_id(0); => const int x = get_local_id(0);",
           "hash >> 13 => hash >> 12",
           "2 * (bits >> shift) => (bits >> shift)",
           "sum += partial; => sum = partial * 1.0001f;",
           "level->origin + along_y => along_y",
           "place.x * place.x => place.x * place.y",
       }) {
    const ScopedVariable fault("FAULTY_OPENCL_FAULT", edit);
    const long faults_before = mock_count("faults");
    Host host;
    EXPECT_FALSE(host.blur().on_device) << edit;
    EXPECT_GT(mock_count("faults"), faults_before) << edit << " matches nothing";
    EXPECT_THAT(host.messages, ElementsAre(HasSubstr("self-check"))) << edit;
  }
}

TEST(Dispatcher, DoesNotTouchOpenClForTheCpuAnUnmeasuredJobOrWhenRuledOut) {
  const long calls_before = mock_count("clGetPlatformIDs");
  Host host;
  EXPECT_FALSE(host.blur(BackendChoice::kCpu).on_device);
  EXPECT_EQ(host.blur(BackendChoice::kAuto).reason, Placement::Reason::kNotMeasured);
  const ScopedVariable ruled_out("GEGL_USE_OPENCL", "no");
  EXPECT_EQ(host.blur(BackendChoice::kOpenCl).reason, Placement::Reason::kRuledOut);
  EXPECT_EQ(mock_count("clGetPlatformIDs"), calls_before);
  EXPECT_THAT(host.messages, IsEmpty());
}

TEST(Dispatcher, PassesOverOldDevicesAndTakesNoEmulatorForAGpu) {
  const opencl::Api api(mock_library());
  for (const auto& [name, is_gpu] : {std::pair{"gpu", true}, {"llvmpipe", false}}) {
    const ScopedVariable device("FAULTY_OPENCL_DEVICE", name);
    EXPECT_EQ(opencl::list_devices(api).front().is_accelerator, is_gpu);
  }
  const ScopedVariable device("FAULTY_OPENCL_DEVICE", "old");
  Host host;
  EXPECT_FALSE(host.blur().on_device);
  EXPECT_THAT(host.messages, ElementsAre(HasSubstr("OpenCL 1.2")));
}

TEST(Dispatcher, KeepsTheDeviceWhenTheHostRunsOutOfMemory) {
  Host host;
  Placement placement = host.blur();
  int tries = 0;
  host.dispatcher.run(placement, {&kBlur, {}, kGrey}, [&](Backend&) {
    if (++tries == 1) throw std::bad_alloc();
  });
  EXPECT_EQ(tries, 2);
  EXPECT_FALSE(placement.on_device);
  EXPECT_TRUE(host.blur().on_device);
}

TEST(Dispatcher, PicksTheDeviceByPartOfItsNameInAnyCase) {
  Host host;
  {
    std::string part = first_device().name.substr(1, 8);
    for (char& letter : part) letter = static_cast<char>(std::toupper(letter));
    const ScopedVariable name("INCGAUSS_OPENCL_DEVICE", part);
    EXPECT_EQ(host.blur().device, first_device().name);
  }
  const ScopedVariable name("INCGAUSS_OPENCL_DEVICE", "Voodoo 2");
  EXPECT_FALSE(host.blur().on_device);
  EXPECT_THAT(host.messages, ElementsAre(HasSubstr("Voodoo 2")));
}

TEST(Dispatcher, LoadsADriverOnlyOnceItsGainsWouldHavePaidForThat) {
  const auto folder =
      std::filesystem::temp_directory_path() / ("incgauss-" + std::to_string(getpid()));
  const opencl::DiskCache cache(folder);
  const opencl::Workload quick{&kBlur, {"quick"}, kGrey, true, 1e6};
  const opencl::Workload slow{&kBlur, {"slow"}, kGrey, true, 1e6};
  opencl::Verdicts(cache).keep(
      kGrey, 2,
      opencl::Verdict{
          "GPU", "1", "", opencl::seconds_since_1970(), 2, 0, {{quick, 1, 0.1}, {slow, 1, 0.9}}});
  const long calls_before = mock_count("clGetPlatformIDs");
  opencl::Dispatcher dispatcher(mock_library(), cache, nullptr, nullptr);
  for (const bool on_device : {false, false, true}) {
    EXPECT_EQ(dispatcher.choose(BackendChoice::kAuto, quick, 2, opencl::Dispatcher::Asking::kToTell)
                  .on_device,
              on_device);
    EXPECT_EQ(dispatcher.choose(BackendChoice::kAuto, quick, 2).on_device, on_device);
    EXPECT_FALSE(dispatcher.choose(BackendChoice::kAuto, slow, 2).on_device);
  }
  EXPECT_EQ(mock_count("clGetPlatformIDs"), calls_before);
  std::filesystem::remove_all(folder);
}

}  // namespace
}  // namespace incgauss::test
