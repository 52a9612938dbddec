// The kernel that stands in for a long one on a coarse grid.
#pragma once

#include <optional>

#include "core/tables/kernel.h"
#include "core/uniform/grid.h"

namespace incgauss {

struct ShrunkKernel {
  Kernel kernel;
  double flank;  // of the spline that shrinks: see Ladder
};

// None unless shrinking, blurring with it and enlarging comes within `allowed` of the target.
std::optional<ShrunkKernel> shrink_kernel(const Kernel& target, const Grid& grid,
                                          const KernelError& allowed);

}  // namespace incgauss
