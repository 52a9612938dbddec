// Finds the OpenCL devices and their limits.
#pragma once

#include <vector>

#include "opencl/api.h"

namespace incgauss::opencl {

struct Device {
  cl_platform_id platform;
  cl_device_id id;
  std::string name;
  std::string driver;   // its maker and version
  bool is_accelerator;  // a GPU or the like: not the CPU, nor a program that runs on it
  bool shares_memory;   // with the host
  bool fuses;           // has a multiply-add that rounds once; elsewhere fma() is emulated
  std::size_t max_group_size;
  cl_ulong local_bytes;
  cl_ulong global_bytes;
  cl_ulong max_buffer_bytes;
  cl_ulong strength;  // only for ranking
};

// The devices that can run OpenCL C 1.2, accelerators first, the strongest first. Throws Error if
// there is none.
std::vector<Device> list_devices(const Api& api);

}  // namespace incgauss::opencl
