// Drivers have miscompiled kernels before, so a device proves itself before it sees a user's image.
#pragma once

#include "opencl/device_backend.h"

namespace incgauss::opencl {

// Runs every kernel on small images, with several groups and seeds each way, and every way in and
// out. Throws Error unless the results match the CPU's.
void self_check(DeviceBackend& device, Layout layout);

}  // namespace incgauss::opencl
