// The OpenCL library, loaded at run time, with errors as exceptions and objects as handles.
#pragma once

#define CL_TARGET_OPENCL_VERSION 120
#include <CL/cl.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>

// Calls X(name) for every function in use.
#define INCGAUSS_OPENCL_FUNCTIONS(X) \
  X(clBuildProgram)                  \
  X(clCreateBuffer)                  \
  X(clCreateCommandQueue)            \
  X(clCreateContext)                 \
  X(clCreateKernel)                  \
  X(clCreateProgramWithBinary)       \
  X(clCreateProgramWithSource)       \
  X(clEnqueueMapBuffer)              \
  X(clEnqueueNDRangeKernel)          \
  X(clEnqueueReadBuffer)             \
  X(clEnqueueUnmapMemObject)         \
  X(clEnqueueWriteBuffer)            \
  X(clFinish)                        \
  X(clFlush)                         \
  X(clGetDeviceIDs)                  \
  X(clGetDeviceInfo)                 \
  X(clGetKernelWorkGroupInfo)        \
  X(clGetPlatformIDs)                \
  X(clGetProgramBuildInfo)           \
  X(clGetProgramInfo)                \
  X(clReleaseCommandQueue)           \
  X(clReleaseContext)                \
  X(clReleaseEvent)                  \
  X(clReleaseKernel)                 \
  X(clReleaseMemObject)              \
  X(clReleaseProgram)                \
  X(clSetKernelArg)                  \
  X(clWaitForEvents)

namespace incgauss::opencl {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Throws an Error that names the call and the status, unless that is CL_SUCCESS.
void check(cl_int status, const char* call);

struct Api {
  // Throws Error if the library or one of its functions is missing.
  explicit Api(const std::string& library_name);

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name that is declared
#define INCGAUSS_DECLARE(name) decltype(&::name) name = nullptr;
  INCGAUSS_OPENCL_FUNCTIONS(INCGAUSS_DECLARE)
#undef INCGAUSS_DECLARE
};

template <typename Object>
using Handle = std::unique_ptr<std::remove_pointer_t<Object>, cl_int(CL_API_CALL*)(Object)>;

// Calls one of the functions that return an object and put their status last.
template <typename Object, typename Create, typename... Arguments>
Handle<Object> create(const char* call, Create function, cl_int(CL_API_CALL* release)(Object),
                      Arguments... arguments) {
  cl_int status = CL_SUCCESS;
  Handle<Object> handle(function(arguments..., &status), release);
  check(status, call);
  return handle;
}

}  // namespace incgauss::opencl
