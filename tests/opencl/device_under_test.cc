#include "tests/opencl/device_under_test.h"

#include "core/base/platform.h"
#include "core/base/text.h"
#include "opencl/drivers.h"
#include "tests/accuracy/backend_under_test.h"

namespace incgauss::test {

const opencl::Api& real_api() {
  static const opencl::Api kApi = [] {
    opencl::Api api(opencl_library_name());
    // Oclgrind gives a released buffer's number to the next one, but keeps its old record of what
    // is initialised, and then reports nonsense or crashes.
    if (opencl::list_devices(api).front().name.starts_with("Oclgrind")) {
      api.clReleaseMemObject = [](cl_mem) { return CL_SUCCESS; };
    }
    return api;
  }();
  return kApi;
}

const opencl::Device& first_device() {
  static const opencl::Device kDevice = [] {
    for (const opencl::Device& device : opencl::list_devices(real_api())) {
      if (contains_ignoring_case(device.name, opencl::wanted_device())) return device;
    }
    throw std::runtime_error("no device's name contains what INCGAUSS_OPENCL_DEVICE says: " +
                             opencl::wanted_device());
  }();
  return kDevice;
}

Backend& backend_under_test() {
  // Never destroyed: at exit, the driver may have shut down first.
  static auto* const kBackend =
      new opencl::DeviceBackend(real_api(), first_device(), opencl::Limits::of(first_device()));
  return *kBackend;
}

}  // namespace incgauss::test
