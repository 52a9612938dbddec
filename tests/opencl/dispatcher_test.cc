#include "opencl/dispatcher.h"

#include <gmock/gmock.h>

#include "tests/opencl/device_under_test.h"
#include "tests/support/core_blur.h"
#include "tests/support/environment.h"

namespace incgauss::test {
namespace {

using opencl::Placement;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string faulty_library() { return required_variable("FAULTY_OPENCL_DIR") + "/libOpenCL.so.1"; }

int counter(const char* name) {
  return reinterpret_cast<int (*)()>(SharedLibrary(faulty_library()).find(name))();
}

// A dispatcher, and what it has said.
class Host {
 public:
  explicit Host(const std::string& library = faulty_library())
      : dispatcher(library, [this](const std::string& cause) { messages.push_back(cause); }) {}

  // Three blocks, so that a failure can come in mid-job. Expects the right pixels.
  Placement blur(BackendChoice choice = BackendChoice::kOpenCl) {
    const Picture input = noise(sized(9, 600), kGrey);
    const Settings settings{20, 20};
    opencl::DispatchedBackend backend(dispatcher, choice);
    EXPECT_LE(blur_error(input, settings, blur_on(backend, input, settings)), 1.5e-5);
    return backend.placement();
  }

  Placement predict(BackendChoice choice, Coord size, double sigma) {
    return dispatcher.predict(
        choice, make_plan({sigma, sigma}, {.extent = sized(size, size), .layout = kGrey}), 2);
  }

  std::vector<std::string> messages;
  opencl::Dispatcher dispatcher;
};

class FailingCall : public testing::TestWithParam<std::string> {};

// All but those that only clean up, or add detail to an error.
std::vector<std::string> calls_that_matter() {
#define INCGAUSS_NAME(name) #name,
  std::vector<std::string> names{INCGAUSS_OPENCL_FUNCTIONS(INCGAUSS_NAME)};
  std::erase_if(names, [](const std::string& name) {
    return name.starts_with("clRelease") || name == "clFinish" ||
           name == "clEnqueueUnmapMemObject" || name == "clGetProgramBuildInfo";
  });
  return names;
}

INSTANTIATE_TEST_SUITE_P(, FailingCall, testing::ValuesIn(calls_that_matter()),
                         [](const auto& test) { return test.param; });

TEST_P(FailingCall, EachTimeGivesTheRightPixelsOneMessageAndNoLeak) {
  // Setting arguments is one loop; a stride that is prime to its length still visits every place.
  const int stride = GetParam() == "clSetKernelArg" ? 11 : 1;
  const int objects_before = counter("faulty_opencl_live_objects");
  for (int call = 1;; call += stride) {
    const ScopedVariable fault("FAULTY_OPENCL_FAULT", GetParam() + " " + std::to_string(call));
    const int faults_before = counter("faulty_opencl_faults_made");
    Host host;
    const Placement placement = host.blur();
    if (counter("faulty_opencl_faults_made") == faults_before) {
      EXPECT_GT(call, 1) << "is never called";
      EXPECT_TRUE(placement.on_device);
      break;
    }
    EXPECT_FALSE(placement.on_device);
    EXPECT_FALSE(host.blur().on_device);
    const bool lists_platforms = GetParam() == "clGetPlatformIDs" && call == 1;
    ASSERT_THAT(host.messages,
                ElementsAre(HasSubstr(lists_platforms ? "no OpenCL platform" : GetParam())));
    ASSERT_EQ(counter("faulty_opencl_live_objects"), objects_before) << "call " << call;
  }
}

TEST(Dispatcher, FallsBackWithoutALibrary) {
  Host host("libNoSuchOpenCL.so.1");
  EXPECT_EQ(host.predict(BackendChoice::kAuto, 4000, 8).reason, Placement::Reason::kNoGpu);
  EXPECT_THAT(host.messages, IsEmpty());
  EXPECT_FALSE(host.blur().on_device);
  EXPECT_FALSE(host.blur().on_device);
  EXPECT_THAT(host.messages, ElementsAre(HasSubstr("libNoSuchOpenCL.so.1")));
}

TEST(Dispatcher, RefusesADeviceThatComputesWrongly) {
  const ScopedVariable fault("FAULTY_OPENCL_FAULT", "corrupt");
  Host host;
  EXPECT_FALSE(host.blur().on_device);
  EXPECT_THAT(host.messages, ElementsAre(HasSubstr("self-check")));
}

TEST(Dispatcher, DoesNotTouchOpenClForTheCpuASmallJobOrWhenRuledOut) {
  const ScopedVariable fault("FAULTY_OPENCL_FAULT", "clGetPlatformIDs 1");
  const int faults_before = counter("faulty_opencl_faults_made");
  Host host;
  EXPECT_FALSE(host.blur(BackendChoice::kCpu).on_device);
  EXPECT_EQ(host.blur(BackendChoice::kAuto).reason, Placement::Reason::kSmallJob);
  const ScopedVariable ruled_out("GEGL_USE_OPENCL", "no");
  EXPECT_EQ(host.blur(BackendChoice::kOpenCl).reason, Placement::Reason::kRuledOut);
  EXPECT_EQ(counter("faulty_opencl_faults_made"), faults_before);
  EXPECT_THAT(host.messages, IsEmpty());
}

TEST(Dispatcher, AutoTakesOnlyAGpuAndOnlyForHeavyJobs) {
  EXPECT_EQ(Host().predict(BackendChoice::kAuto, 4000, 8).on_device, first_device().is_accelerator);
  const ScopedVariable fault("FAULTY_OPENCL_FAULT", "gpu");
  Host host;
  EXPECT_TRUE(host.predict(BackendChoice::kAuto, 4000, 8).on_device);
  EXPECT_FALSE(host.predict(BackendChoice::kAuto, 4000, 1).on_device);
  EXPECT_FALSE(host.predict(BackendChoice::kAuto, 200, 8).on_device);
}

TEST(Dispatcher, PicksTheDeviceByPartOfItsNameInAnyCase) {
  Host host;
  {
    std::string part = first_device().name.substr(1, 8);
    for (char& letter : part) letter = static_cast<char>(std::toupper(letter));
    const ScopedVariable name("INCGAUSS_OPENCL_DEVICE", part);
    EXPECT_EQ(host.blur().name, first_device().name);
  }
  const ScopedVariable name("INCGAUSS_OPENCL_DEVICE", "Voodoo 2");
  EXPECT_FALSE(host.blur().on_device);
  EXPECT_THAT(host.messages, ElementsAre(HasSubstr("Voodoo 2")));
}

}  // namespace
}  // namespace incgauss::test
