// The stand-in for the OpenCL library that faulty_opencl.cc builds.
#pragma once

#include "core/base/platform.h"
#include "opencl/device.h"
#include "tests/support/environment.h"

namespace incgauss::test {

inline std::string mock_library() {
  return required_variable("FAULTY_OPENCL_DIR") + "/libOpenCL.so.1";
}

inline long mock_count(const std::string& what) {
  return reinterpret_cast<long (*)(const char*)>(
      SharedLibrary(mock_library()).find("faulty_opencl_count"))(what.c_str());
}

// What some work has asked of the driver.
struct Traffic {
  static Traffic of(const auto& work) {
    const Traffic before = so_far();
    work();
    const Traffic after = so_far();
    return {after.commands - before.commands, after.waits - before.waits,
            after.bytes - before.bytes};
  }

  static Traffic so_far() {
    return {mock_count("commands"), mock_count("clWaitForEvents") + mock_count("clFinish"),
            mock_count("bytes up") + mock_count("bytes down")};
  }

  long commands;
  long waits;
  long bytes;
};

// The smallest that is provided for, with the smallest buffers that OpenCL allows.
inline opencl::Device card_of_one_gigabyte(const opencl::Api& api) {
  opencl::Device device = opencl::list_devices(api).front();
  device.global_bytes = 1 << 30;
  device.max_buffer_bytes = device.global_bytes / 4;
  return device;
}

}  // namespace incgauss::test
