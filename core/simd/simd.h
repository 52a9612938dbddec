// The vector loops, compiled once for each instruction set and chosen at run time.
//
// Every loop does the same arithmetic in the same order for a sample wherever it lies in a block.
// That is why the result does not depend on chunks or threads.
#pragma once

#include <cstdint>
#include <span>

#include "core/base/plane.h"
#include "core/base/settings.h"
#include "core/tables/format.h"
#include "core/tables/gather.h"
#include "core/tables/hat_kernel.h"
#include "core/tables/knot_taps.h"
#include "core/tables/rises.h"
#include "core/tables/sample_taps.h"
#include "core/tables/taps.h"

namespace incgauss {

// Column loops produce rows in groups of this many.
inline constexpr int kRowGroup = 8;

// Row loops turn this many rows at most on their side, so that a vector holds one sample of each.
// They are then column loops, whose vectors are full for any number of channels.
inline constexpr Coord kWidestVector = 16;

// Up to this radius, a column loop holds all its inputs in registers. Beyond it, turning the
// rows costs less than a row loop's loads, which straddle cache lines and are not shared.
inline constexpr Coord kLongestShort = 7;

// Longer sums are split, since a float's rounding errors grow with the number of terms.
inline constexpr Coord kTapsPerPartialSum = 64;

// As the height of a ring, this makes it plain rows.
inline constexpr Coord kNoRing = Coord{1} << 40;

// The floats that a row loop needs to hold so many pixels turned.
constexpr Coord turned_samples(Coord pixels, int channels) {
  return (pixels + (4 * kWidestVector)) * channels * kWidestVector;
}

// What to do to rows on their way out. Arrays of samples are padded.
struct FinishOptions {
  const float* column_scale = nullptr;  // for each sample; rescales for edges=ignore
  const float* row_scale = nullptr;
  Rows<const float> original;  // for keep-alpha
  bool dither = false;
  Light light = Light::kLinear;
  Coord x = 0;  // of the first pixel, for dither
  Coord y = 0;
};

struct Operands;

// Unless it says "exact", a loop may overrun its rows by Plane::kOverrun floats. A row loop also
// rounds `height` up to a multiple of kWidestVector.
struct Simd {
  const char* name;
  Coord lanes;

  // Between a format's codes and floats. Exact.
  void (*decode)(const Format&, Rows<const std::byte> in, Rows<float> out, Coord pixels,
                 Coord height);
  void (*encode)(const Format&, Rows<const float> in, Rows<std::byte> out, Coord pixels,
                 Coord height);

  // Replaces bad samples, and multiplies colour by alpha. Exact, and may work in place.
  void (*weigh)(Layout, Rows<const float> in, Rows<float> out, Coord pixels, Coord height);
  void (*zero_bad_samples)(Rows<float>, Coord samples, Coord height);

  // Divides colour by alpha, and applies the options. Exact in `in` and `out`, which may be one.
  void (*finish)(Layout, Rows<const float> in, Rows<float> out, Coord pixels, Coord height,
                 const FinishOptions&);

  // `in` starts a radius before the first centre, and `weights` runs from the centre outwards.
  // `turned` holds the pixels of `in`.
  void (*convolve_rows)(Rows<const float> in, Rows<float> out, Coord pixels, Coord height,
                        int channels, std::span<const float> weights, float* turned);

  // in[0] is the centre row of out[0]. Rounds `height` up to a multiple of kRowGroup.
  void (*convolve_columns)(const float* const* in, Coord offset, Rows<float> out, Coord samples,
                           Coord height, std::span<const float> weights);

  // `in` starts a radius before the first of `centres`, which are in the image's coordinates.
  // Columns overrun `in` and `out` by HatKernel::kOverrun rows; rows need `turned` for as many more
  // pixels of both. `boxes` holds two lines of `in` with their overrun, turned.
  void (*hat_rows)(Rows<const float> in, Rows<float> out, Span centres, Coord height, int channels,
                   const HatKernel&, float* turned, float* boxes);
  void (*hat_columns)(Rows<const float> in, Rows<float> out, Coord samples, Span centres,
                      const HatKernel&, float* boxes);

  // `turned` holds the pixels of `in`.
  void (*resample_rows)(Rows<const float> in, Rows<float> out, Coord height, int channels,
                        const Taps&, float* turned);

  // Both in one, which spares turning the rows twice. `turned` holds the inputs, and then the
  // outputs of the taps. They make a radius more on each side than `out` gets.
  void (*shrink_and_convolve_rows)(Rows<const float> in, Rows<float> out, Coord height,
                                   int channels, const Taps&, std::span<const float> weights,
                                   float* turned);

  // `in` holds the rows `held`. Outputs that begin before them are added to.
  void (*resample_columns)(Rows<const float> in, Span held, Rows<float> out, Coord samples,
                           std::span<const Taps::Output>, const float* weights);

  // Exact.
  void (*add)(Rows<const float> terms, Rows<float> sums, Coord samples, Coord height);

  void (*enlarge_rows)(Rows<const float> in, Rows<float> out, Coord height, const SampleTaps&);

  // For outputs of up to four taps, from a ring whose height is a power of two.
  void (*enlarge_columns)(Rows<const float> ring, Coord ring_height, Rows<float> out, Coord samples,
                          std::span<const Taps::Output>, const float* weights);

  // Between a row of samples and a row of knots, each of which is a row of `knots`. `windows` has
  // kWindow rows, and `starts` says where in a knot each sample's window begins. `turned` holds the
  // windows.
  void (*add_to_knots)(Rows<const float> windows, const float* starts, Coord samples,
                       std::span<const KnotTaps>, Rows<float> knots, float* turned);
  void (*take_from_knots)(Rows<const float> knots, const float* starts, std::span<const KnotTaps>,
                          Rows<float> windows);

  // Exact, for numbers. The second is the least magnitude that is not 0, or FLT_MAX.
  Range (*range)(Rows<const float>, Coord samples, Coord height);
  float (*least_magnitude)(Rows<const float>, Coord samples, Coord height);

  // Between pixels of up to four channels, and a plane for each.
  void (*separate)(Rows<const float> in, std::span<const Rows<float>> out, Coord pixels,
                   Coord height);
  void (*interleave)(std::span<const Rows<float>> in, Rows<float> out, Coord pixels, Coord height);

  // Adds each rise times `level`, moved by `left` and `top`. Those beyond either side go to the
  // first column, and to the one after `width`.
  void (*add_rises)(std::span<const Rise>, Coord left, Coord top, Coord width, const RiseSum& level,
                    RiseSum* sums);

  // Of variance 1, and from the position alone.
  void (*white_noise)(Rows<float> out, const Rect&);

  // One row of the varying blur. Reads and writes whole groups of kWidestVector pixels.
  void (*gather)(const GatherBlock&, Coord row, const float* sigmas, float* out);

  // One for each formula: see formula.h.
  using FormulaLoop = void (*)(const Operands&);
  const FormulaLoop* formulas;
};

// The instruction sets that this CPU runs, best first.
std::span<const Simd* const> supported_simd();

// The best of them, or the one that the environment variable INCGAUSS_SIMD names.
const Simd& default_simd();

}  // namespace incgauss
