// The Gaussian's tap loops. Highway includes this file once for each target.
#if defined(INCGAUSS_CONVOLVE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef INCGAUSS_CONVOLVE_INL_H
#undef INCGAUSS_CONVOLVE_INL_H
#else
#define INCGAUSS_CONVOLVE_INL_H
#endif

#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Inputs at one offset in a list of rows.
struct InRows {
  const float* const* rows;
  Coord offset;
  HWY_INLINE Vector operator()(Coord index) const { return load(rows[index] + offset); }
};

struct TableWeights {
  const float* origin;
  HWY_INLINE Vector operator()(Coord tap) const { return splat(origin[tap]); }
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
  convolve_columns_with(in, offset, out, samples, height, weights[0], TableWeights{weights.data()},
                        static_cast<Coord>(weights.size()) - 1);
}

// The taps `first` to `last`, `apart` floats each, for four outputs that lie `gap` floats apart and
// share no inputs. `weights` starts at the first.
HWY_INLINE Quad taps_one_by_one(const float* centre, Coord apart, Coord gap, const float* weights,
                                Coord first, Coord last) {
  Quad sum = Quad::zero();
  for (Coord tap = last; tap >= first;) {
    Quad partial = Quad::zero();
    for (const Coord stop = HWY_MAX(first - 1, tap - kTapsPerPartialSum); tap > stop; --tap) {
      const Quad before = Quad::fetch(Strided{centre - (tap * apart), gap}, 0);
      const Quad after = Quad::fetch(Strided{centre + (tap * apart), gap}, 0);
      partial.add_scaled(splat(weights[tap - first]), before.plus(after));
    }
    sum = sum.plus(partial);
  }
  return sum;
}

HWY_INLINE void convolve_row(const float* centres, float* out, Coord samples, int channels,
                             const float* weights, Coord radius) {
  for (Coord x = 0; x < samples; x += 4 * kLanes) {
    Quad sum = taps_one_by_one(centres + x, channels, kLanes, weights + 1, 1, radius);
    sum.add_scaled(splat(weights[0]), Quad::fetch(Strided{centres + x, kLanes}, 0));
    sum.store_to(out + x, kLanes);
  }
}

// The results are turned back a few at a time, while they are in the first-level cache.
HWY_INLINE void convolve_turned(const float* centres, Rows<float> out, Coord pixels, int channels,
                                const float* weights, Coord radius) {
  constexpr Coord kPortion = kWidestVector;
  HWY_ALIGN float results[kPortion * kMaxChannels * kLanes];
  const Coord stride = channels * kLanes;
  for (Coord first = 0; first < pixels; first += kPortion) {
    const Coord count = HWY_MIN(kPortion, pixels - first);
    for (Coord x = 0; x < count; x += kRowGroup) {
      for (Coord lanes = 0; lanes < stride; lanes += kLanes) {
        const Strided line{centres + ((first + x) * stride) + lanes, stride};
        Quad sum = sum_of_taps(line, line, TableWeights{weights}, 1, radius);
        sum.add_scaled(splat(weights[0]), Quad::fetch(line, 0));
        sum.store_to(&results[(x * stride) + lanes], stride);
      }
    }
    turn_back(results, out.from(0, first * channels), count * channels);
  }
}

inline void convolve_rows(Rows<const float> in, Rows<float> out, Coord pixels, Coord height,
                          int channels, std::span<const float> weights, float* turned) {
  // Along a row, loads straddle cache lines and are not shared. From here on, turning costs less.
  constexpr Coord kRadiusToTurn = kLanes == 16 ? 8 : 12;
  const auto radius = static_cast<Coord>(weights.size()) - 1;
  if (radius < kRadiusToTurn || kLanes == 1) {
    for (Coord y = 0; y < height; ++y) {
      convolve_row(in[y] + (radius * channels), out[y], pixels * channels, channels, weights.data(),
                   radius);
    }
    return;
  }
  for (Coord y = 0; y < height; y += kLanes) {
    turn(in.from(y), turned, (pixels + (2 * radius)) * channels);
    convolve_turned(turned + (radius * channels * kLanes), out.from(y), pixels, channels,
                    weights.data(), radius);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
