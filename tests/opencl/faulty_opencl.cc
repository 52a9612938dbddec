// Stands in for the OpenCL library. It passes every call on to the real one, but for the fault that
// the environment describes at the time:
//
//   FAULTY_OPENCL_REAL    the real library's path
//   FAULTY_OPENCL_FAULT   "clFlush 3": the third call of clFlush from now on fails
//                         "corrupt":   every download comes back wrong
//                         "gpu":       the device claims to be a GPU
//   FAULTY_OPENCL_FAULT_FILE   a file that says the same, for processes that GIMP starts
#include <dlfcn.h>

#include <cstdlib>
#include <fstream>
#include <string>
#include <tuple>

#pragma GCC visibility push(default)
#include "opencl/api.h"
extern "C" int faulty_opencl_faults_made();
extern "C" int faulty_opencl_live_objects();
#pragma GCC visibility pop

namespace {

int faults_made = 0;
int live_objects = 0;

std::string current_fault() {
  if (const char* path = std::getenv("FAULTY_OPENCL_FAULT_FILE")) {
    std::ifstream file(path);
    std::string line;
    std::getline(file, line);
    return line;
  }
  const char* fault = std::getenv("FAULTY_OPENCL_FAULT");
  return fault == nullptr ? "" : fault;
}

bool is_due(const std::string& name) {
  static std::string counted;
  static int calls = 0;
  if (current_fault() != counted) calls = 0;
  counted = current_fault();
  return counted.starts_with(name + " ") && counted == name + " " + std::to_string(++calls);
}

cl_int status_for(const std::string& name) {
  if (name == "clGetPlatformIDs") return -1001;  // CL_PLATFORM_NOT_FOUND_KHR
  if (name == "clBuildProgram") return CL_BUILD_PROGRAM_FAILURE;
  return name == "clCreateBuffer" ? CL_MEM_OBJECT_ALLOCATION_FAILURE : CL_OUT_OF_RESOURCES;
}

template <typename Result, typename... Arguments>
Result forward(const std::string& name, Arguments... arguments) {
  if (is_due(name)) {
    ++faults_made;
    if constexpr (std::is_pointer_v<Result>) {
      *std::get<sizeof...(arguments) - 1>(std::tuple(arguments...)) = status_for(name);
      return nullptr;
    } else {
      return status_for(name);
    }
  }
  const bool makes_event = name == "clEnqueueReadBuffer" || name == "clEnqueueWriteBuffer";
  if (name.starts_with("clCreate") || makes_event) ++live_objects;
  if (name.starts_with("clRelease")) --live_objects;
  void* real = dlopen(std::getenv("FAULTY_OPENCL_REAL"), RTLD_NOW);
  return reinterpret_cast<Result (*)(Arguments...)>(dlsym(real, name.c_str()))(arguments...);
}

// The type of a function's result, and of its n-th parameter.
template <typename Result, typename... Arguments>
std::tuple<Result, Arguments...> signature_of(Result (*)(Arguments...));
#define TYPE(name, n) std::tuple_element_t<n, decltype(signature_of(name))>

}  // namespace

#define PARAMETERS_1(name) TYPE(name, 1) a
#define PARAMETERS_2(name) PARAMETERS_1(name), TYPE(name, 2) b
#define PARAMETERS_3(name) PARAMETERS_2(name), TYPE(name, 3) c
#define PARAMETERS_4(name) PARAMETERS_3(name), TYPE(name, 4) d
#define PARAMETERS_5(name) PARAMETERS_4(name), TYPE(name, 5) e
#define PARAMETERS_6(name) PARAMETERS_5(name), TYPE(name, 6) f
#define PARAMETERS_9(name) PARAMETERS_6(name), TYPE(name, 7) g, TYPE(name, 8) h, TYPE(name, 9) i
#define PARAMETERS_10(name) PARAMETERS_9(name), TYPE(name, 10) j
#define FORWARD(name, count, ...)                      \
  TYPE(name, 0) name(PARAMETERS_##count(name)) {       \
    return forward<TYPE(name, 0)>(#name, __VA_ARGS__); \
  }

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
FORWARD(clBuildProgram, 6, a, b, c, d, e, f)
FORWARD(clCreateBuffer, 5, a, b, c, d, e)
FORWARD(clCreateCommandQueue, 4, a, b, c, d)
FORWARD(clCreateContext, 6, a, b, c, d, e, f)
FORWARD(clCreateKernel, 3, a, b, c)
FORWARD(clCreateProgramWithSource, 5, a, b, c, d, e)
FORWARD(clEnqueueMapBuffer, 10, a, b, c, d, e, f, g, h, i, j)
FORWARD(clEnqueueNDRangeKernel, 9, a, b, c, d, e, f, g, h, i)
FORWARD(clEnqueueUnmapMemObject, 6, a, b, c, d, e, f)
FORWARD(clEnqueueWriteBuffer, 9, a, b, c, d, e, f, g, h, i)
FORWARD(clFinish, 1, a)
FORWARD(clFlush, 1, a)
FORWARD(clGetDeviceIDs, 5, a, b, c, d, e)
FORWARD(clGetKernelWorkGroupInfo, 6, a, b, c, d, e, f)
FORWARD(clGetPlatformIDs, 3, a, b, c)
FORWARD(clGetProgramBuildInfo, 6, a, b, c, d, e, f)
FORWARD(clReleaseCommandQueue, 1, a)
FORWARD(clReleaseContext, 1, a)
FORWARD(clReleaseEvent, 1, a)
FORWARD(clReleaseKernel, 1, a)
FORWARD(clReleaseMemObject, 1, a)
FORWARD(clReleaseProgram, 1, a)
FORWARD(clSetKernelArg, 4, a, b, c, d)
FORWARD(clWaitForEvents, 2, a, b)

cl_int clEnqueueReadBuffer(PARAMETERS_9(clEnqueueReadBuffer)) {
  const bool corrupt = current_fault() == "corrupt";
  const auto status = forward<cl_int>("clEnqueueReadBuffer", a, b, corrupt ? cl_bool{CL_TRUE} : c,
                                      d, e, f, g, h, i);
  if (corrupt) *static_cast<float*>(f) += 1e-4F;
  return status;
}

cl_int clGetDeviceInfo(PARAMETERS_5(clGetDeviceInfo)) {
  const auto status = forward<cl_int>("clGetDeviceInfo", a, b, c, d, e);
  if (b == CL_DEVICE_TYPE && current_fault() == "gpu") {
    *static_cast<cl_device_type*>(d) = CL_DEVICE_TYPE_GPU;
  }
  return status;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

int faulty_opencl_faults_made() { return faults_made; }
int faulty_opencl_live_objects() { return live_objects; }
