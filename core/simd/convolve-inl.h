// The Gaussian's tap loops. Highway includes this file once for each target.
#if defined(INCGAUSS_CONVOLVE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef INCGAUSS_CONVOLVE_INL_H
#undef INCGAUSS_CONVOLVE_INL_H
#else
#define INCGAUSS_CONVOLVE_INL_H
#endif

#include <hwy/highway.h>

#include "core/simd/simd.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::ScalableTag<float>;
using Vector = hn::Vec<Floats>;
constexpr Coord kLanes = hn::MaxLanes(Floats());

HWY_INLINE Vector load(const float* from) { return hn::LoadU(Floats(), from); }
HWY_INLINE void store(Vector value, float* to) { hn::StoreU(value, Floats(), to); }
HWY_INLINE Vector splat(float value) { return hn::Set(Floats(), value); }

// Four outputs at once hide the latency of the multiply-add, and fit 16 registers.
struct Quad {
  Vector v0, v1, v2, v3;

  static HWY_INLINE Quad zero() { return {splat(0), splat(0), splat(0), splat(0)}; }

  template <typename Fetch>
  static HWY_INLINE Quad fetch(const Fetch& at, Coord first) {
    return {at(first), at(first + 1), at(first + 2), at(first + 3)};
  }

  [[nodiscard]] HWY_INLINE Quad plus(const Quad& other) const {
    return {hn::Add(v0, other.v0), hn::Add(v1, other.v1), hn::Add(v2, other.v2),
            hn::Add(v3, other.v3)};
  }

  HWY_INLINE void add_scaled(Vector weight, const Quad& terms) {
    v0 = hn::MulAdd(weight, terms.v0, v0);
    v1 = hn::MulAdd(weight, terms.v1, v1);
    v2 = hn::MulAdd(weight, terms.v2, v2);
    v3 = hn::MulAdd(weight, terms.v3, v3);
  }

  HWY_INLINE void store_to(float* first, Coord stride) const {
    store(v0, first);
    store(v1, first + stride);
    store(v2, first + (2 * stride));
    store(v3, first + (3 * stride));
  }
};

// Inputs a fixed distance apart.
struct Strided {
  const float* origin;
  Coord stride;
  HWY_INLINE Vector operator()(Coord index) const { return load(origin + (index * stride)); }
};

// Inputs at one offset in a list of rows.
struct InRows {
  const float* const* rows;
  Coord offset;
  HWY_INLINE Vector operator()(Coord index) const { return load(rows[index] + offset); }
};

struct TableWeights {
  const float* origin;
  Coord stride;
  HWY_INLINE Vector operator()(Coord tap) const { return splat(origin[tap * stride]); }
};

// Longer sums are split, since a float's rounding errors grow with the number of terms.
constexpr Coord kTapsPerPartialSum = 64;

// Output j gets weight(t) * (before(j - t) + after(j + t)) for kTaps taps from `last` down: small
// terms first. Neighbouring outputs share inputs, so each further tap loads only two vectors.
template <int kTaps, typename Fetch, typename Weights>
HWY_INLINE void add_block(Quad& sum, const Fetch& before, const Fetch& after, Weights& weight,
                          Coord last) {
  Quad low = Quad::fetch(before, -last);
  Quad high = Quad::fetch(after, last);
  sum.add_scaled(weight(last), low.plus(high));
#pragma GCC unroll 4
  for (int i = 1; i < kTaps; ++i) {
    low = {low.v1, low.v2, low.v3, before(3 - last + i)};
    high = {after(last - i), high.v0, high.v1, high.v2};
    sum.add_scaled(weight(last - i), low.plus(high));
  }
}

template <typename Fetch, typename Weights>
HWY_INLINE Quad partial_sum(const Fetch& before, const Fetch& after, Weights& weight, Coord first,
                            Coord last) {
  Quad sum = Quad::zero();
  for (; last - first >= 3; last -= 4) add_block<4>(sum, before, after, weight, last);
  if (last - first == 2) add_block<3>(sum, before, after, weight, last);
  if (last - first == 1) add_block<2>(sum, before, after, weight, last);
  if (last - first == 0) add_block<1>(sum, before, after, weight, last);
  return sum;
}

template <typename Fetch, typename Weights>
HWY_INLINE Quad sum_of_taps(const Fetch& before, const Fetch& after, Weights weight, Coord first,
                            Coord last) {
  if (HWY_LIKELY(last < kTapsPerPartialSum)) return partial_sum(before, after, weight, first, last);
  Quad sum = Quad::zero();
  for (; last >= first; last -= kTapsPerPartialSum) {
    const Coord from = HWY_MAX(first, last - kTapsPerPartialSum + 1);
    sum = sum.plus(partial_sum(before, after, weight, from, last));
  }
  return sum;
}

// `weights` is called with falling taps, from `radius` to 1.
template <typename Weights>
HWY_INLINE void convolve_columns_with(const float* const* in, Coord offset, Rows<float> out,
                                      Coord samples, Coord height, float centre,
                                      const Weights& weights, Coord radius) {
  for (Coord x = 0; x < samples; x += kLanes) {
    for (Coord y = 0; y < height; y += kRowGroup) {
      const InRows column{in + y, offset + x};
      Quad sum = sum_of_taps(column, column, weights, 1, radius);
      sum.add_scaled(splat(centre), Quad::fetch(column, 0));
      sum.store_to(out.data + (y * out.stride) + x, out.stride);
    }
  }
}

inline void convolve_columns(const float* const* in, Coord offset, Rows<float> out, Coord samples,
                             Coord height, std::span<const float> weights) {
  convolve_columns_with(in, offset, out, samples, height, weights[0],
                        TableWeights{weights.data(), 1}, static_cast<Coord>(weights.size()) - 1);
}

// Where a vector holds `period` whole pixels, taps that lie a period apart share their inputs as
// those of a column do. `periods` is radius / period.
HWY_INLINE Quad row_taps_by_phase(const float* centre, Coord channels, const float* weights,
                                  Coord radius, Coord period, Coord periods) {
  Quad sum = Quad::zero();
  for (Coord phase = period; phase >= 1; --phase) {
    const Coord last = phase + (periods * period) <= radius ? periods : periods - 1;
    sum = sum.plus(sum_of_taps(Strided{centre - (phase * channels), kLanes},
                               Strided{centre + (phase * channels), kLanes},
                               TableWeights{weights + phase, period}, 0, last));
  }
  return sum;
}

HWY_INLINE Quad row_taps_one_by_one(const float* centre, Coord channels, const float* weights,
                                    Coord radius) {
  Quad sum = Quad::zero();
  for (Coord tap = radius; tap >= 1;) {
    Quad partial = Quad::zero();
    for (const Coord stop = HWY_MAX(0, tap - kTapsPerPartialSum); tap > stop; --tap) {
      const Quad before = Quad::fetch(Strided{centre - (tap * channels), kLanes}, 0);
      const Quad after = Quad::fetch(Strided{centre + (tap * channels), kLanes}, 0);
      partial.add_scaled(splat(weights[tap]), before.plus(after));
    }
    sum = sum.plus(partial);
  }
  return sum;
}

inline void convolve_row(const float* in, float* out, Coord samples, int channels,
                         std::span<const float> weights) {
  const auto radius = static_cast<Coord>(weights.size()) - 1;
  const Coord period = kLanes / channels;
  const bool shares = kLanes % channels == 0 && radius >= 2 * period;
  const Coord periods = shares ? radius / period : 0;
  for (Coord x = 0; x < samples; x += 4 * kLanes) {
    Quad sum = shares ? row_taps_by_phase(in + x, channels, weights.data(), radius, period, periods)
                      : row_taps_one_by_one(in + x, channels, weights.data(), radius);
    sum.add_scaled(splat(weights[0]), Quad::fetch(Strided{in + x, kLanes}, 0));
    sum.store_to(out + x, kLanes);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
