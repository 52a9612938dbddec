// Launches the Gaussian along one axis.
#pragma once

#include "core/tables/kernel.h"
#include "opencl/track.h"

namespace incgauss::opencl {

// What the convolution is told about a Gaussian: see blur.cl.
struct DeviceGaussian {
  DeviceGaussian(const Kernel& kernel, WeightSource source);

  cl_int radius;
  std::vector<float> seeds{0, 0};
  std::array<float, 12> rim_shares{1, 1, 1, 1};
  cl_float2 shape;
};

// A Gaussian's seeds and rim shares, and the map, on the device.
struct ConvolutionTables {
  cl_mem map;
  cl_mem seeds;
  cl_mem rim_shares;
};

// It leaves out the list of members. The width of `in` is the distance between its rows.
KernelCall convolution_call(const Program& program, int channels, const DeviceGaussian& kernel,
                            bool along_x, const DeviceImage& in, const ConvolutionTables& tables,
                            const DeviceImage& out, Coord first_row = 0);

// `map` names the input of each position, from a radius before the first output. Rows go to `out`
// from `first_row` on.
void convolve(Track& track, const DeviceGaussian& kernel, bool along_x, const DeviceImage& in,
              const std::vector<cl_int>& map, const DeviceImage& out, Coord first_row = 0);

}  // namespace incgauss::opencl
