// The kernels of blur.cl, built for one device and one number of channels.
#pragma once

#include <cstdint>

#include "core/uniform/kernel.h"
#include "opencl/context.h"

namespace incgauss::opencl {

// The product is incremental. The other two exist to be measured against it.
enum class WeightSource : std::uint8_t { kIncremental, kTable, kExp };

inline constexpr int kOutputsPerItem = 4;

struct GroupShape {
  int along;   // work-items along the filtered axis
  int across;  // and across it

  [[nodiscard]] std::size_t items() const { return static_cast<std::size_t>(along) * across; }
  [[nodiscard]] int tile_length() const { return along * kOutputsPerItem; }
};

struct Program {
  // Picks the largest group that fits the device. Throws Error.
  static Program build(const Context& context, int channels, WeightSource weights);

  GroupShape group;
  Handle<cl_program> handle;
  Handle<cl_kernel> convolve_rows;
  Handle<cl_kernel> convolve_columns;
  Handle<cl_kernel> enlarge_rows;
  Handle<cl_kernel> enlarge_columns;
};

// What the convolution is told about a Gaussian.
struct KernelArguments {
  KernelArguments(const Context& context, const Kernel& kernel, WeightSource weights);

  cl_int radius;
  Handle<cl_mem> seeds;
  cl_float4 shape;
};

const char* kernel_source();

}  // namespace incgauss::opencl
