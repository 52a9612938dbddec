// The CPU's tap loop with each source of weights.
#pragma once

#include "core/pixels/pixels.h"
#include "core/simd/simd.h"
#include "core/tables/kernel.h"
#include "opencl/program.h"

namespace incgauss::bench {

// As Simd::convolve_columns, on the default instruction set.
void convolve_columns_from(opencl::WeightSource source, const Kernel& kernel,
                           const float* const* in, Rows<float> out, Coord samples, Coord height);

// The same loops, but the varying blur calls exp for each tap.
Simd with_exp_per_tap(Simd loops);

}  // namespace incgauss::bench
