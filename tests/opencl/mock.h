// The stand-in for the OpenCL library that faulty_opencl.cc builds.
#pragma once

#include "core/base/platform.h"
#include "tests/support/environment.h"

namespace incgauss::test {

inline std::string mock_library() {
  return required_variable("FAULTY_OPENCL_DIR") + "/libOpenCL.so.1";
}

inline long mock_count(const std::string& what) {
  return reinterpret_cast<long (*)(const char*)>(
      SharedLibrary(mock_library()).find("faulty_opencl_count"))(what.c_str());
}

}  // namespace incgauss::test
