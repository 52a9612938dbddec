// The tests of this folder are linked twice: with the CPU backend, and with OpenCL.
#pragma once

#include "tests/support/core_blur.h"

namespace incgauss::test {

Backend& backend_under_test();

inline Picture blur(const Picture& input, const Settings& settings, const How& how = {}) {
  return blur_on(backend_under_test(), input, settings, how);
}

inline Picture focus(const Picture& input, const Settings& settings, const Picture* map = nullptr,
                     const How& how = {}) {
  return focus_on(backend_under_test(), input, settings, map, how);
}

inline double error_of(const Picture& input, const Settings& settings, const How& how = {}) {
  return blur_error(input, settings, blur(input, settings, how));
}

}  // namespace incgauss::test
