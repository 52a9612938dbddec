// Launches the Gaussian along one axis.
#pragma once

#include "core/tables/kernel.h"
#include "opencl/track.h"

namespace incgauss::opencl {

// What the convolution is told about a Gaussian: see blur.cl.
struct KernelArguments {
  KernelArguments(const Kernel& kernel, WeightSource source);

  cl_int radius;
  std::vector<float> seeds{0, 0};
  std::array<float, 12> rim_shares{1, 1, 1, 1};
  cl_float2 shape;
};

// `map` names the input of each position, from a radius before the first output. Rows go to `out`
// from `first_row` on.
void convolve(Track& track, const KernelArguments& kernel, bool along_x, const DeviceImage& in,
              const std::vector<cl_int>& map, const DeviceImage& out, Coord first_row = 0);

}  // namespace incgauss::opencl
