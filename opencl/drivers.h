// What can be known of the installed drivers without loading them.
#pragma once

#include <filesystem>
#include <string>

namespace incgauss::opencl {

// Changes when a driver is installed, updated or removed.
std::string drivers_fingerprint(const std::filesystem::path& root = "/");

// What to do about a driver that is installed but shows no device, or null.
const char* advice_on_drivers();

// What INCGAUSS_OPENCL_DEVICE holds, if anything.
std::string wanted_device();

// Whether GEGL_USE_OPENCL says no.
bool is_ruled_out();

}  // namespace incgauss::opencl
