#include "opencl/api.h"

#include "core/base/platform.h"
#include "core/base/text.h"

namespace incgauss::opencl {
namespace {

// The statuses that a user can act on. The rest would be our own mistakes.
const char* meaning_of(cl_int status) {
  switch (status) {
    case CL_DEVICE_NOT_AVAILABLE:
      return translatable("the device is not available");
    case CL_COMPILER_NOT_AVAILABLE:
      return translatable("the driver has no compiler");
    case CL_MEM_OBJECT_ALLOCATION_FAILURE:
      return translatable("out of device memory");
    case CL_OUT_OF_RESOURCES:
      return translatable("out of device resources");
    case CL_OUT_OF_HOST_MEMORY:
      return translatable("out of memory");
    case CL_BUILD_PROGRAM_FAILURE:
      return translatable("the kernel did not build");
    case CL_EXEC_STATUS_ERROR_FOR_EVENTS_IN_WAIT_LIST:
      return translatable("the device stopped in mid-job");
    default:
      return translatable("refused by the driver");
  }
}

template <typename Function>
void bind(const SharedLibrary& library, const char* name, Function& function) {
  function = reinterpret_cast<Function>(library.find(name));
  if (function == nullptr)
    throw std::runtime_error(std::string(translatable("a function is missing")) + ": " + name);
}

}  // namespace

void check(cl_int status, const char* call) {
  if (status == CL_SUCCESS) return;
  throw Error(std::string(call) + " (error " + std::to_string(status) + "): " + meaning_of(status));
}

Api::Api(const std::string& library_name) {
  try {
    const SharedLibrary library(library_name);
#define INCGAUSS_BIND(name) bind(library, #name, name);
    INCGAUSS_OPENCL_FUNCTIONS(INCGAUSS_BIND)
#undef INCGAUSS_BIND
  } catch (const std::runtime_error& error) {
    throw Error(std::string(translatable("no usable OpenCL library")) + ": " + error.what());
  }
}

}  // namespace incgauss::opencl
