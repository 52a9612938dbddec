#include "opencl/api.h"

#include "core/base/platform.h"

namespace incgauss::opencl {
namespace {

// The statuses that a user can act on. The rest would be our own mistakes.
const char* meaning_of(cl_int status) {
  switch (status) {
    case CL_DEVICE_NOT_AVAILABLE:
      return "the device is not available";
    case CL_COMPILER_NOT_AVAILABLE:
      return "the driver has no compiler";
    case CL_MEM_OBJECT_ALLOCATION_FAILURE:
      return "out of device memory";
    case CL_OUT_OF_RESOURCES:
      return "out of device resources";
    case CL_OUT_OF_HOST_MEMORY:
      return "out of memory";
    case CL_BUILD_PROGRAM_FAILURE:
      return "the kernel did not build";
    case CL_EXEC_STATUS_ERROR_FOR_EVENTS_IN_WAIT_LIST:
      return "the device stopped in mid-job";
    default:
      return "refused by the driver";
  }
}

template <typename Function>
void bind(const SharedLibrary& library, const char* name, Function& function) {
  function = reinterpret_cast<Function>(library.find(name));
  if (function == nullptr) throw std::runtime_error(std::string("it has no ") + name);
}

}  // namespace

void check(cl_int status, const char* call) {
  if (status == CL_SUCCESS) return;
  throw Error(std::string(call) + ": " + meaning_of(status) + " (error " + std::to_string(status) +
              ")");
}

Api::Api(const std::string& library_name) {
  try {
    const SharedLibrary library(library_name);
#define INCGAUSS_BIND(name) bind(library, #name, name);
    INCGAUSS_OPENCL_FUNCTIONS(INCGAUSS_BIND)
#undef INCGAUSS_BIND
  } catch (const std::runtime_error& error) {
    throw Error(std::string("no usable OpenCL library: ") + error.what());
  }
}

}  // namespace incgauss::opencl
