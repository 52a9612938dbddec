// Where incgauss-probe and its verdicts are.
#pragma once

#include "core/tables/format.h"
#include "opencl/disk_cache.h"

namespace incgauss {

opencl::DiskCache user_cache();

// Starts it in the background, where it outlives this process. False if it cannot be started.
bool start_probe(Layout layout, int threads);

}  // namespace incgauss
