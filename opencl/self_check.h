// Drivers have miscompiled kernels before, so a device proves itself before it sees a user's image.
#pragma once

#include "core/filters/filter.h"
#include "opencl/device_backend.h"

namespace incgauss::opencl {

// Runs the filter's checks on small images, with several groups and seeds each way. Throws Error
// unless the results match the CPU's.
void self_check(DeviceBackend& device, const Filter& filter, Layout layout);

}  // namespace incgauss::opencl
