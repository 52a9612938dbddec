// The vector loops, compiled once for each instruction set and chosen at run time.
//
// Every loop does the same arithmetic in the same order for a sample wherever it lies in a block.
// That is why the result does not depend on chunks or threads.
#pragma once

#include <cstdint>
#include <span>

#include "core/pixels/pixels.h"
#include "core/uniform/grid.h"

namespace incgauss {

// Column loops produce rows in groups of this many.
inline constexpr int kRowGroup = 4;

// What to do to one row on its way out. Arrays hold one value for each sample, and are padded.
struct FinishOptions {
  const float* column_scale = nullptr;  // rescales for edges=ignore, times `row_scale`
  float row_scale = 1;
  const float* original = nullptr;  // the input row, for keep-alpha
  bool dither = false;
  Light light = Light::kLinear;
  Coord x = 0;  // of the first pixel, for dither
  Coord y = 0;
};

// Unless it says "exact", a loop may overrun its rows by Plane::kOverrun floats.
struct Simd {
  const char* name;

  // Replaces bad samples, and multiplies colour by alpha. Exact.
  void (*weigh)(Layout, const float* in, float* out, Coord pixels);

  // Divides colour by alpha, and applies the options. Exact in `in` and `out`.
  void (*finish)(Layout, const float* in, float* out, Coord pixels, const FinishOptions&);

  // `in` points at the first centre, and `weights` runs from the centre outwards.
  void (*convolve_row)(const float* in, float* out, Coord samples, int channels,
                       std::span<const float> weights);

  // in[0] is the centre row of out[0]. Rounds `height` up to a multiple of kRowGroup.
  void (*convolve_columns)(const float* const* in, Coord offset, Rows<float> out, Coord samples,
                           Coord height, std::span<const float> weights);

  // Two rows at once.
  void (*shrink_rows)(Rows<const float> in, Rows<float> out, int channels,
                      std::span<const SplineTap>);
  void (*shrink_columns)(Rows<const float> in, Rows<float> out, Coord samples,
                         std::span<const SplineTap>);

  // kRowGroup rows at once.
  void (*enlarge_rows)(Rows<const float> in, Rows<float> out, int channels,
                       std::span<const SplineTap>);
  void (*enlarge_columns)(const std::array<const float*, kSplineTaps>& in, float* out,
                          Coord samples, const SplineTap&);
};

// The instruction sets that this CPU runs, best first.
std::span<const Simd* const> supported_simd();

// The best of them, or the one that the environment variable INCGAUSS_SIMD names.
const Simd& default_simd();

}  // namespace incgauss
