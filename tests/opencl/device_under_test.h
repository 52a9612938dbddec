// A device without the dispatcher: nothing can fall back, so a passing test has run on it.
#pragma once

#include "opencl/device_backend.h"

namespace incgauss::test {

const opencl::Api& real_api();
const opencl::Device& first_device();

}  // namespace incgauss::test
