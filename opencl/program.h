// The kernels, built for one device and one layout of pixels.
#pragma once

#include <array>
#include <cstdint>
#include <map>

#include "core/tables/format.h"
#include "opencl/context.h"
#include "opencl/disk_cache.h"

namespace incgauss::opencl {

// The product is incremental. The other two exist to be measured against it.
enum class WeightSource : std::uint8_t { kIncremental, kTable, kExp };

inline constexpr int kOutputsPerItem = 4;

struct GroupShape {
  int along;   // work-items along the filtered axis
  int across;  // and across it

  [[nodiscard]] std::size_t items() const { return static_cast<std::size_t>(along) * across; }
  [[nodiscard]] int tile_length() const { return along * kOutputsPerItem; }

  // The local memory that a convolution needs.
  [[nodiscard]] std::size_t tile_bytes(int channels, int radius) const;
};

enum class KernelName : std::uint8_t {
  kDecode,
  kFinish,
  kResample,
  kConvolveRows,
  kConvolveColumns,
  kConvolveLongRows,
  kConvolveLongColumns,
  kShapeSigmas,
  kGather,
};

inline constexpr std::array kKernelNames{"decode",
                                         "finish",
                                         "resample",
                                         "convolve_rows",
                                         "convolve_columns",
                                         "convolve_long_rows",
                                         "convolve_long_columns",
                                         "shape_sigmas",
                                         "gather"};

// The cache has no such program, and compiling it was not allowed.
class NotCompiled : public Error {
 public:
  NotCompiled() : Error("the compiled kernels could not be kept") {}
};

struct Program {
  // Picks the largest group that fits the device. Throws Error.
  static Program build(const Context& context, Layout layout, WeightSource weights,
                       const DiskCache& cache, bool may_compile);

  [[nodiscard]] cl_kernel operator[](KernelName name) const {
    return kernels[static_cast<std::size_t>(name)].get();
  }

  // Throws Error.
  [[nodiscard]] cl_kernel formula(const Api& api, const char* name) const;

  GroupShape group;
  Handle<cl_program> handle;
  std::vector<Handle<cl_kernel>> kernels;
  mutable std::map<std::string, Handle<cl_kernel>> formulas;
};

const char* kernel_source();

}  // namespace incgauss::opencl
