#include "tests/opencl/device_under_test.h"

#include "tests/accuracy/backend_under_test.h"

namespace incgauss::test {

const opencl::Api& real_api() {
  static const opencl::Api kApi(opencl_library_name());
  return kApi;
}

const opencl::Device& first_device() {
  static const opencl::Device kDevice = opencl::list_devices(real_api()).front();
  return kDevice;
}

Backend& backend_under_test() {
  // Never destroyed: at exit, the driver may have shut down first.
  static auto* const kBackend =
      new opencl::DeviceBackend(real_api(), first_device(), opencl::Limits::of(first_device()));
  return *kBackend;
}

}  // namespace incgauss::test
