// The kernel that stands in for a long one on a coarse grid, and how far off the result is.
#pragma once

#include "core/uniform/kernel.h"

namespace incgauss {

struct ShrunkKernel {
  Kernel kernel;
  KernelError error;  // of shrinking, blurring with `kernel` and enlarging, against the target
};

// The splines alone blur this much, in coarse samples: sigma / step must be well above it.
inline constexpr double kMinSigmaInSteps = 2.5;

ShrunkKernel shrink_kernel(const Kernel& target, double step);

}  // namespace incgauss
