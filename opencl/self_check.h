// Drivers have miscompiled kernels before, so a device proves itself before it sees a user's image.
#pragma once

#include "core/backend.h"

namespace incgauss::opencl {

// Runs every kernel on a small image. Throws Error unless the result matches the CPU's.
void self_check(Backend& device, Layout layout);

}  // namespace incgauss::opencl
