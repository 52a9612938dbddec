#include "opencl/device.h"

#include <CL/cl_ext.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <tuple>

#include "core/base/text.h"
#include "opencl/drivers.h"

namespace incgauss::opencl {
namespace {

template <typename Value>
Value info(const Api& api, cl_device_id device, cl_device_info key) {
  Value value{};
  check(api.clGetDeviceInfo(device, key, sizeof value, &value, nullptr), "clGetDeviceInfo");
  return value;
}

template <typename Element>
std::vector<Element> info_array(const Api& api, cl_device_id device, cl_device_info key) {
  std::size_t bytes = 0;
  check(api.clGetDeviceInfo(device, key, 0, nullptr, &bytes), "clGetDeviceInfo");
  std::vector<Element> values((bytes / sizeof(Element)) + 1);
  check(api.clGetDeviceInfo(device, key, bytes, values.data(), nullptr), "clGetDeviceInfo");
  return values;
}

std::string text(const Api& api, cl_device_id device, cl_device_info key) {
  return info_array<char>(api, device, key).data();
}

// These call themselves GPUs or accelerators.
bool is_emulator(const std::string& name) {
  constexpr std::array kNames{"llvmpipe", "softpipe",     "swiftshader",
                              "oclgrind", "basic render", "emulat"};
  return std::ranges::any_of(kNames,
                             [&](const char* part) { return contains_ignoring_case(name, part); });
}

bool can_run_the_kernels(const Api& api, cl_device_id id) {
  for (const cl_device_info needed :
       {CL_DEVICE_AVAILABLE, CL_DEVICE_COMPILER_AVAILABLE, CL_DEVICE_ENDIAN_LITTLE}) {
    if (info<cl_bool>(api, id, needed) == CL_FALSE) return false;
  }
  const auto has_version = [&](cl_device_info key, const char* pattern) {
    int major = 0;
    int minor = 0;
    return std::sscanf(text(api, id, key).c_str(), pattern, &major, &minor) == 2 &&
           std::pair{major, minor} >= std::pair{1, 2};
  };
  // A device of OpenCL 1.0 would refuse the second question.
  return has_version(CL_DEVICE_VERSION, "OpenCL %d.%d") &&
         has_version(CL_DEVICE_OPENCL_C_VERSION, "OpenCL C %d.%d");
}

Device describe(const Api& api, cl_platform_id platform, cl_device_id id) {
  const auto type = info<cl_device_type>(api, id, CL_DEVICE_TYPE);
  const bool shares_memory = info<cl_bool>(api, id, CL_DEVICE_HOST_UNIFIED_MEMORY) != CL_FALSE;
  const cl_ulong speed = cl_ulong{info<cl_uint>(api, id, CL_DEVICE_MAX_COMPUTE_UNITS)} *
                         info<cl_uint>(api, id, CL_DEVICE_MAX_CLOCK_FREQUENCY);
  // Vendors count compute units differently, so a card of its own beats any built-in one.
  constexpr cl_ulong kDiscrete = cl_ulong{1} << 40;
  const std::string name = text(api, id, CL_DEVICE_NAME);
  return {platform,
          id,
          name,
          text(api, id, CL_DEVICE_VENDOR) + " " + text(api, id, CL_DRIVER_VERSION),
          (type & CL_DEVICE_TYPE_CPU) == 0 && !is_emulator(name),
          shares_memory,
          (info<cl_device_fp_config>(api, id, CL_DEVICE_SINGLE_FP_CONFIG) & CL_FP_FMA) != 0,
          std::min(info<std::size_t>(api, id, CL_DEVICE_MAX_WORK_GROUP_SIZE),
                   info_array<std::size_t>(api, id, CL_DEVICE_MAX_WORK_ITEM_SIZES).front()),
          info<cl_ulong>(api, id, CL_DEVICE_LOCAL_MEM_SIZE),
          info<cl_ulong>(api, id, CL_DEVICE_GLOBAL_MEM_SIZE),
          info<cl_ulong>(api, id, CL_DEVICE_MAX_MEM_ALLOC_SIZE),
          speed + (shares_memory ? 0 : kDiscrete)};
}

void add_devices(const Api& api, cl_platform_id platform, std::vector<Device>& devices) {
  cl_uint count = 0;
  const cl_int status = api.clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, 0, nullptr, &count);
  if (status == CL_DEVICE_NOT_FOUND) return;
  check(status, "clGetDeviceIDs");
  std::vector<cl_device_id> ids(count);
  check(api.clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, count, ids.data(), nullptr),
        "clGetDeviceIDs");
  for (cl_device_id id : ids) {
    if (can_run_the_kernels(api, id)) devices.push_back(describe(api, platform, id));
  }
}

}  // namespace

std::vector<Device> list_devices(const Api& api) {
  cl_uint count = 0;
  const cl_int status = api.clGetPlatformIDs(0, nullptr, &count);
  if (status == CL_PLATFORM_NOT_FOUND_KHR || (status == CL_SUCCESS && count == 0)) {
    throw Error(translatable("no OpenCL platform is installed"));
  }
  check(status, "clGetPlatformIDs");
  std::vector<cl_platform_id> platforms(count);
  check(api.clGetPlatformIDs(count, platforms.data(), nullptr), "clGetPlatformIDs");

  std::vector<Device> devices;
  std::string why_none = translatable("no device with OpenCL 1.2 is available");
  for (cl_platform_id platform : platforms) {
    try {
      add_devices(api, platform, devices);
    } catch (const Error& error) {
      why_none = error.what();  // one broken driver must not hide the others
    }
  }
  if (devices.empty()) {
    const char* advice = advice_on_drivers();
    throw Error(advice != nullptr ? why_none + ": " + advice : why_none);
  }
  std::stable_sort(devices.begin(), devices.end(), [](const Device& a, const Device& b) {
    return std::tie(a.is_accelerator, a.strength) > std::tie(b.is_accelerator, b.strength);
  });
  return devices;
}

}  // namespace incgauss::opencl
