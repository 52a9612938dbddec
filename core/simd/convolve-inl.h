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

// Output j gets weight(t) * (before(j - t) + after(j + t)) for t = last down to first: small terms
// first. Neighbouring outputs share inputs, so the two windows slide, and a tap loads only twice.
template <typename Fetch, typename Weights>
HWY_INLINE Quad partial_sum(const Fetch& before, const Fetch& after, Weights& weight, Coord first,
                            Coord last) {
  Quad sum = Quad::zero();
  Quad low{splat(0), before(-last), before(1 - last), before(2 - last)};
  Quad high{after(last + 1), after(last + 2), after(last + 3), splat(0)};
#pragma GCC unroll 4
  for (Coord tap = last; tap >= first; --tap) {
    low = {low.v1, low.v2, low.v3, before(3 - tap)};
    const Quad window{after(tap), high.v0, high.v1, high.v2};
    sum.add_scaled(weight(tap), low.plus(window));
    high = window;
  }
  return sum;
}

template <typename Fetch, typename Weights>
HWY_INLINE void add_taps(Quad& sum, const Fetch& before, const Fetch& after, Weights weight,
                         Coord first, Coord last) {
  for (; last >= first; last -= kTapsPerPartialSum) {
    const Coord from = HWY_MAX(first, last - kTapsPerPartialSum + 1);
    sum = sum.plus(partial_sum(before, after, weight, from, last));
  }
}

// `weights` is called with falling taps, from `radius` to 1.
template <typename Weights>
HWY_INLINE void convolve_columns_with(const float* const* in, Coord offset, Rows<float> out,
                                      Coord samples, Coord height, float centre,
                                      const Weights& weights, Coord radius) {
  for (Coord x = 0; x < samples; x += kLanes) {
    for (Coord y = 0; y < height; y += kRowGroup) {
      const InRows column{in + y, offset + x};
      Quad sum = Quad::zero();
      add_taps(sum, column, column, weights, 1, radius);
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

// A vector holds whole pixels, so taps that lie one vector apart slide as those of a column do.
HWY_INLINE Quad row_taps_by_phase(const float* centre, Coord channels, const float* weights,
                                  Coord radius, Coord period) {
  Quad sum = Quad::zero();
  Coord last = (radius - period) / period;
  for (Coord phase = period; phase >= 1; --phase) {
    if (phase + ((last + 1) * period) <= radius) ++last;
    add_taps(sum, Strided{centre - (phase * channels), kLanes},
             Strided{centre + (phase * channels), kLanes}, TableWeights{weights + phase, period}, 0,
             last);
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
  // Filling the windows costs three taps' worth of loads.
  const bool slides = kLanes % channels == 0 && radius >= 2 * period;
  for (Coord x = 0; x < samples; x += 4 * kLanes) {
    Quad sum = slides ? row_taps_by_phase(in + x, channels, weights.data(), radius, period)
                      : row_taps_one_by_one(in + x, channels, weights.data(), radius);
    sum.add_scaled(splat(weights[0]), Quad::fetch(Strided{in + x, kLanes}, 0));
    sum.store_to(out + x, kLanes);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
