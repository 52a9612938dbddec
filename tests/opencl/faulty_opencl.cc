// Stands in for the OpenCL library. It passes every call on to the real one, but for the fault that
// the environment describes at the time:
//
//   FAULTY_OPENCL_REAL    the real library's path
//   FAULTY_OPENCL_FAULT   "clFlush 3": the third call of clFlush from now on fails
//                         "clFlush abort", "... exit", "... hang", "... slow": each call does that
//                         "kernel 3":  the third launch from now on ends with an error status
//                         "denormals": the kernels are built to keep them
//                         "A => B":    the kernels' source has B in place of A
//   FAULTY_OPENCL_DEVICE  "gpu":       a card with memory of its own, which skips large launches
//                         "quick":     the same, but it skips them only in the probe
//                         "instant":   the same, but it skips every launch and transfer
//                         "card":      the same, but it skips nothing
//                         "slow":      the same, but large launches are slow, and huge ones hang
//                         "two":       as "quick", but the first of several devices gets no context
//                         "old":       a GPU of OpenCL 1.1
//                         "llvmpipe":  a GPU of that name
//   FAULTY_OPENCL_DRIVER  the driver's version
//   FAULTY_OPENCL_FAULT_FILE   a file that says the same, for processes that GIMP starts
#include <dlfcn.h>

#include <cstdlib>
#include <cstring>
#include <fstream>
#include <map>
#include <mutex>
#include <span>
#include <string>
#include <tuple>
#include <utility>

#pragma GCC visibility push(default)
#include <array>
#include <cerrno>
#include <thread>
#include "opencl/api.h"
// "faults", "objects", "commands", "bytes up", "bytes down", "bytes held" on the device, "early
// reuses" of memory that a write was still to read, or the name of a function.
extern "C" long faulty_opencl_count(const char* what);
#pragma GCC visibility pop

namespace {

long& counter(const std::string& what) {
  static std::mutex mutex;
  static std::map<std::string, long> counts;
  const std::lock_guard lock(mutex);
  return counts[what];
}

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

std::string_view pretended() { return variable("FAULTY_OPENCL_DEVICE"); }

std::string current_fault() {
  if (const char* path = std::getenv("FAULTY_OPENCL_FAULT_FILE")) {
    std::ifstream file(path);
    std::string line;
    std::getline(file, line);
    return line;
  }
  return std::string(variable("FAULTY_OPENCL_FAULT"));
}

bool is_due(const std::string& name) {
  static std::string counted;
  static int calls = 0;
  std::string fault = current_fault();
  if (fault != counted) calls = 0;
  counted = std::move(fault);
  return counted.starts_with(name) && counted[name.size()] == ' ' &&
         counted == name + " " + std::to_string(++calls);
}

void misbehave(const std::string& name) {
  const std::string fault = current_fault();
  if (!fault.starts_with(name)) return;
  if (fault == name + " abort") std::abort();
  if (fault == name + " exit") std::exit(0);
  if (fault == name + " hang") std::this_thread::sleep_for(std::chrono::hours(1));
  if (fault == name + " slow") std::this_thread::sleep_for(std::chrono::milliseconds(1200));
}

cl_int status_for(const std::string& name) {
  if (name == "clGetPlatformIDs") return -1001;  // CL_PLATFORM_NOT_FOUND_KHR
  if (name == "clBuildProgram") return CL_BUILD_PROGRAM_FAILURE;
  return name == "clCreateBuffer" ? CL_MEM_OBJECT_ALLOCATION_FAILURE : CL_OUT_OF_RESOURCES;
}

// Looked up only once, since the benchmarks count this library's time as the host's.
struct Function {
  explicit Function(const char* called)
      : name(called),
        calls(counter(name)),
        real(dlsym(dlopen(std::getenv("FAULTY_OPENCL_REAL"), RTLD_NOW), called)) {}

  std::string name;
  long& calls;
  void* real;
};

#define FUNCTION(name)                      \
  []() -> const Function& {                 \
    static const Function kFunction(#name); \
    return kFunction;                       \
  }()

template <typename Result, typename... Arguments>
Result forward(const Function& function, Arguments... arguments) {
  static long& objects = counter("objects");
  const std::string& name = function.name;
  ++function.calls;
  misbehave(name);
  if (is_due(name)) {
    ++counter("faults");
    if constexpr (std::is_pointer_v<Result>) {
      *std::get<sizeof...(arguments) - 1>(std::tuple(arguments...)) = status_for(name);
      return nullptr;
    } else {
      return status_for(name);
    }
  }
  const auto is_event = [](auto argument) {
    if constexpr (std::is_same_v<decltype(argument), cl_event*>) return argument != nullptr;
    return false;
  };
  if (name.starts_with("clCreate") || (is_event(arguments) || ...)) ++objects;
  if (name.starts_with("clRelease")) --objects;
  if (name.starts_with("clEnqueue")) ++counter("commands");
  return reinterpret_cast<Result (*)(Arguments...)>(function.real)(arguments...);
}

std::map<cl_mem, long> bytes_on_device;
bool has_slow_launch = false;

// A card may read a write's source at any time until it is waited for. This is the source, and
// what it held.
std::map<cl_event, std::pair<std::string_view, std::string>> pending_writes;

bool is_broken(cl_device_id device) {
  static cl_device_id first = device;
  return pretended() == "two" && device == first;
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
#define PARAMETERS_7(name) PARAMETERS_6(name), TYPE(name, 7) g
#define PARAMETERS_9(name) PARAMETERS_7(name), TYPE(name, 8) h, TYPE(name, 9) i
#define PARAMETERS_10(name) PARAMETERS_9(name), TYPE(name, 10) j
#define FORWARD(name, count, ...)                               \
  TYPE(name, 0) name(PARAMETERS_##count(name)) {                \
    return forward<TYPE(name, 0)>(FUNCTION(name), __VA_ARGS__); \
  }

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)

FORWARD(clCreateCommandQueue, 4, a, b, c, d)
FORWARD(clCreateKernel, 3, a, b, c)
FORWARD(clCreateProgramWithBinary, 7, a, b, c, d, e, f, g)
FORWARD(clEnqueueUnmapMemObject, 6, a, b, c, d, e, f)
FORWARD(clFinish, 1, a)
FORWARD(clFlush, 1, a)
FORWARD(clGetDeviceIDs, 5, a, b, c, d, e)
FORWARD(clGetKernelWorkGroupInfo, 6, a, b, c, d, e, f)
FORWARD(clGetPlatformIDs, 3, a, b, c)
FORWARD(clGetProgramBuildInfo, 6, a, b, c, d, e, f)
FORWARD(clGetProgramInfo, 5, a, b, c, d, e)
FORWARD(clReleaseCommandQueue, 1, a)
FORWARD(clReleaseContext, 1, a)
FORWARD(clReleaseKernel, 1, a)
FORWARD(clReleaseProgram, 1, a)

cl_context clCreateContext(PARAMETERS_6(clCreateContext)) {
  if (!is_broken(*c)) return forward<cl_context>(FUNCTION(clCreateContext), a, b, c, d, e, f);
  *f = CL_DEVICE_NOT_AVAILABLE;
  return nullptr;
}

cl_mem clCreateBuffer(PARAMETERS_5(clCreateBuffer)) {
  cl_mem memory = forward<cl_mem>(FUNCTION(clCreateBuffer), a, b, c, d, e);
  if (memory != nullptr && (b & CL_MEM_ALLOC_HOST_PTR) == 0)
    counter("bytes held") += bytes_on_device[memory] = static_cast<long>(c);
  if ((b & CL_MEM_COPY_HOST_PTR) != 0) {
    ++counter("commands");
    counter("bytes up") += static_cast<long>(c);
  }
  return memory;
}

cl_int clReleaseMemObject(PARAMETERS_1(clReleaseMemObject)) {
  if (const auto held = bytes_on_device.extract(a)) counter("bytes held") -= held.mapped();
  return forward<cl_int>(FUNCTION(clReleaseMemObject), a);
}

// What an instant card "downloads" is not 0, since patches of 0 would be dropped and cost nothing.
void* clEnqueueMapBuffer(PARAMETERS_10(clEnqueueMapBuffer)) {
  void* mapped = forward<void*>(FUNCTION(clEnqueueMapBuffer), a, b, c, d, e, f, g, h, i, j);
  if (mapped != nullptr && pretended() == "instant") std::memset(mapped, 0x3c, f);
  return mapped;
}

cl_int clWaitForEvents(PARAMETERS_2(clWaitForEvents)) {
  if (std::exchange(has_slow_launch, false))
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
  for (cl_event event : std::span(b, a)) {
    const auto write = pending_writes.extract(event);
    if (write && write.mapped().first != write.mapped().second) ++counter("early reuses");
  }
  return forward<cl_int>(FUNCTION(clWaitForEvents), a, b);
}

cl_int clReleaseEvent(PARAMETERS_1(clReleaseEvent)) {
  pending_writes.erase(a);
  return forward<cl_int>(FUNCTION(clReleaseEvent), a);
}

cl_program clCreateProgramWithSource(PARAMETERS_5(clCreateProgramWithSource)) {
  std::string source = *c;
  const std::string fault = current_fault();
  if (const auto arrow = fault.find(" => "); arrow != std::string::npos) {
    const auto at = source.find(fault.substr(0, arrow));
    if (at != std::string::npos) source.replace(at, arrow, fault.substr(arrow + 4));
    counter("faults") += at != std::string::npos ? 1 : 0;
  }
  const char* text = source.c_str();
  return forward<cl_program>(FUNCTION(clCreateProgramWithSource), a, b, &text, d, e);
}

cl_int clBuildProgram(PARAMETERS_6(clBuildProgram)) {
  std::string options = d;
  const std::string flush = "-cl-denorms-are-zero";
  if (current_fault() == "denormals") options.erase(options.find(flush), flush.size());
  return forward<cl_int>(FUNCTION(clBuildProgram), a, b, c, options.c_str(), e, f);
}

// As NVIDIA's does, a card refuses a `constant` argument whose buffer is over 64 KB.
cl_int clSetKernelArg(PARAMETERS_4(clSetKernelArg)) {
  constexpr cl_uint kSeeds = 7;
  std::array<char, 64> name{};
  if (pretended() == "card" && (b == kSeeds || b == kSeeds + 1))
    forward<cl_int>(FUNCTION(clGetKernelInfo), a, CL_KERNEL_FUNCTION_NAME, name.size(), name.data(),
                    nullptr);
  std::size_t bytes = 0;
  if (std::string_view(name.data()).starts_with("convolve"))
    forward<cl_int>(FUNCTION(clGetMemObjectInfo), *static_cast<const cl_mem*>(d), CL_MEM_SIZE,
                    sizeof bytes, &bytes, nullptr);
  return bytes > 65536 ? CL_OUT_OF_RESOURCES
                       : forward<cl_int>(FUNCTION(clSetKernelArg), a, b, c, d);
}

// Even one byte would wake the real device, whose threads count as the host's.
static cl_int skip(cl_command_queue queue, cl_event* event, cl_int outcome = CL_COMPLETE) {
  ++counter("commands");
  cl_context context = nullptr;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the handle itself is asked for
  forward<cl_int>(FUNCTION(clGetCommandQueueInfo), queue, CL_QUEUE_CONTEXT, sizeof context,
                  &context, nullptr);
  cl_int status = CL_SUCCESS;
  *event = forward<cl_event>(FUNCTION(clCreateUserEvent), context, &status);
  return forward<cl_int>(FUNCTION(clSetUserEventStatus), *event, outcome);
}

cl_int clEnqueueNDRangeKernel(PARAMETERS_9(clEnqueueNDRangeKernel)) {
  constexpr long kBeyondTheSelfCheck = 200'000;
  const bool is_quick =
      pretended() == "gpu" || ((pretended() == "quick" || pretended() == "two") &&
                               std::string_view(program_invocation_short_name) == "incgauss-probe");
  const auto items = static_cast<long>(e[0] * e[1]);
  if (pretended() == "slow" && items > kBeyondTheSelfCheck) has_slow_launch = true;
  if (pretended() == "slow" && items > 4 * kBeyondTheSelfCheck)
    std::this_thread::sleep_for(std::chrono::hours(1));
  if (is_due("kernel")) return skip(a, i, CL_OUT_OF_RESOURCES);
  if (pretended() == "instant" || (is_quick && items > kBeyondTheSelfCheck)) {
    ++counter("clEnqueueNDRangeKernel");
    return skip(a, i);
  }
  return forward<cl_int>(FUNCTION(clEnqueueNDRangeKernel), a, b, c, d, e, f, g, h, i);
}

cl_int clEnqueueWriteBuffer(PARAMETERS_9(clEnqueueWriteBuffer)) {
  counter("bytes up") += static_cast<long>(e);
  if (pretended() == "instant") return skip(a, i);
  const auto status = forward<cl_int>(FUNCTION(clEnqueueWriteBuffer), a, b, c, d, e, f, g, h, i);
  const std::string_view source(static_cast<const char*>(f), e);
  if (status == CL_SUCCESS && pretended() == "card")
    pending_writes[*i] = {source, std::string(source)};
  return status;
}

cl_int clEnqueueReadBuffer(PARAMETERS_9(clEnqueueReadBuffer)) {
  counter("bytes down") += static_cast<long>(e);
  if (pretended() == "instant") return skip(a, i);
  return forward<cl_int>(FUNCTION(clEnqueueReadBuffer), a, b, c, d, e, f, g, h, i);
}

cl_int clGetDeviceInfo(PARAMETERS_5(clGetDeviceInfo)) {
  const auto answer = [&](const std::string& text) {
    if (d != nullptr) std::memcpy(d, text.c_str(), text.size() + 1);
    if (e != nullptr) *e = text.size() + 1;
    return CL_SUCCESS;
  };
  if (b == CL_DEVICE_VERSION && pretended() == "old") return answer("OpenCL 1.1 Mesa");
  if (b == CL_DEVICE_NAME && pretended() == "llvmpipe")
    return answer("llvmpipe (LLVM 15, 256 bits)");
  if (b == CL_DEVICE_NAME && is_broken(a)) return answer("Broken GPU");
  if (b == CL_DEVICE_NAME && !pretended().empty()) return answer("Mock GPU");
  if (b == CL_DRIVER_VERSION && !pretended().empty())
    return answer(std::string(variable("FAULTY_OPENCL_DRIVER")));
  const auto status = forward<cl_int>(FUNCTION(clGetDeviceInfo), a, b, c, d, e);
  if (pretended().empty()) return status;
  if (b == CL_DEVICE_TYPE) *static_cast<cl_device_type*>(d) = CL_DEVICE_TYPE_GPU;
  if (b == CL_DEVICE_HOST_UNIFIED_MEMORY) *static_cast<cl_bool*>(d) = CL_FALSE;
  return status;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

long faulty_opencl_count(const char* what) { return counter(what); }
