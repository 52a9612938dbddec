// What can be known of the installed drivers without loading them.
#pragma once

#include <string>

namespace incgauss::opencl {

// Changes when a driver is installed, updated or removed.
std::string drivers_fingerprint();

// What INCGAUSS_OPENCL_DEVICE holds, if anything.
std::string wanted_device();

// Whether GEGL_USE_OPENCL says no.
bool is_ruled_out();

}  // namespace incgauss::opencl
