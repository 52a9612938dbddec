// The Gaussian's tap loops.
#if defined(INCGAUSS_CONVOLVE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef INCGAUSS_CONVOLVE_INL_H
#undef INCGAUSS_CONVOLVE_INL_H
#else
#define INCGAUSS_CONVOLVE_INL_H
#endif

#include "core/simd/short_kernels-inl.h"
#include "core/simd/spaced_taps-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Output j gets weight(t) * (before(j - t) + after(j + t)) for the taps from `last` down: small
// terms first. Neighbours share inputs, so a tap loads only two. They take the places of the two
// that are done with, and nothing is moved.
template <int kCount, typename Fetch, typename Weights>
HWY_INLINE Bundle<kCount> partial_sum(const Fetch& before, const Fetch& after, Weights& weight,
                                      Coord first, Coord last) {
  auto sum = Bundle<kCount>::zero();
  if (last < first) return sum;
  auto low = Bundle<kCount>::fetch(before, -last);
  auto high = Bundle<kCount>::fetch(after, last);
  const auto add_tap = [&](Coord tap, int turn) HWY_ATTR __attribute__((always_inline)) {
    const Vector own = weight(tap - turn);
    INCGAUSS_UNROLLED for (int j = 0; j < kCount; ++j) {
      const Vector pair = hn::Add(low.v[(j + turn) % kCount], high.v[(j + kCount - turn) % kCount]);
      sum.v[j] = hn::MulAdd(own, pair, sum.v[j]);
    }
  };
  const auto slide = [&](Coord tap, int turn) HWY_ATTR __attribute__((always_inline)) {
    low.v[turn] = before(kCount + turn - tap);
    high.v[kCount - 1 - turn] = after(tap - turn - 1);
  };
  Coord tap = last;
  for (; tap - kCount >= first; tap -= kCount) {
    INCGAUSS_UNROLLED for (int turn = 0; turn < kCount; ++turn) {
      add_tap(tap, turn);
      slide(tap, turn);
    }
  }
  INCGAUSS_UNROLLED for (int turn = 0; turn < kCount - 1; ++turn) {
    add_tap(tap, turn);
    if (tap - turn == first) return sum;
    slide(tap, turn);
  }
  add_tap(tap, kCount - 1);
  return sum;
}

template <int kCount, typename Fetch, typename Weights>
HWY_INLINE Bundle<kCount> sum_of_taps(const Fetch& before, const Fetch& after, Weights weight,
                                      Coord first, Coord last) {
  if (HWY_LIKELY(last < kTapsPerPartialSum))
    return partial_sum<kCount>(before, after, weight, first, last);
  auto sum = Bundle<kCount>::zero();
  for (; last >= first; last -= kTapsPerPartialSum) {
    const Coord from = HWY_MAX(first, last - kTapsPerPartialSum + 1);
    sum = sum.plus(partial_sum<kCount>(before, after, weight, from, last));
  }
  return sum;
}

// `weights` is called with falling taps, from `radius` to 1.
template <typename Weights>
HWY_INLINE void convolve_columns_with(const float* const* in, Coord offset, Rows<float> out,
                                      Coord samples, Coord height, float centre,
                                      const Weights& weights, Coord radius) {
  for (Coord x = 0; x < samples; x += kLanes) {
    for (Coord y = 0; y < height; y += kNeighbours) {
      const InRows line{in + y, offset + x};
      auto sum = sum_of_taps<kNeighbours>(line, line, weights, 1, radius);
      sum.add_scaled(splat(centre), Bundle<kNeighbours>::fetch(line, 0));
      sum.store_to(out.data + (y * out.stride) + x, out.stride);
    }
  }
}

inline void convolve_columns(const float* const* in, Coord offset, Rows<float> out, Coord samples,
                             Coord height, std::span<const float> weights) {
  const auto radius = static_cast<Coord>(weights.size()) - 1;
  if (radius <= kLongestShort)
    return kShortLoops[radius].first(in, offset, out, samples, height, weights.data());
  convolve_columns_with(in, offset, out, samples, height, weights[0], TableWeights{weights.data()},
                        radius);
}

// The results are turned back a few at a time, while they are in the first-level cache.
template <int kChannels, bool kLong>
void convolve_turned_pixels(const float* centres, Rows<float> out, Coord pixels,
                            const float* weights, Coord radius) {
  constexpr Coord kPortion = kWidestVector * (kChannels == 1 ? 4 : 1);
  constexpr Coord kStride = kChannels * kLanes;
  constexpr int kOutputs = kLanes == 16 && !kLong ? 16 : 8;  // half of the registers
  HWY_ALIGN float results[kPortion * kStride];
  for (Coord first = 0; first < pixels; first += kPortion) {
    const Coord count = HWY_MIN(kPortion, pixels - first);
    for (Coord x = 0; x < count; x += kOutputs) {
#pragma GCC unroll 1
      for (Coord lanes = 0; lanes < kStride; lanes += kLanes) {
        const float* line = centres + ((first + x) * kStride) + lanes;
        convolve_spaced<kStride, kOutputs, kLong>([line](Coord i) { return line + (i * kStride); },
                                                  weights, radius,
                                                  {&results[(x * kStride) + lanes], kStride});
      }
    }
    turn_back(results, out.from(0, first * kChannels), count * kChannels);
  }
}

template <bool kLong>
constexpr std::array kConvolveTurned{
    convolve_turned_pixels<1, kLong>, convolve_turned_pixels<2, kLong>,
    convolve_turned_pixels<3, kLong>, convolve_turned_pixels<4, kLong>,
    convolve_turned_pixels<5, kLong>};

// `turned` starts a radius before the first centre.
inline void convolve_turned(const float* turned, Rows<float> out, Coord pixels, int channels,
                            std::span<const float> weights) {
  const auto radius = static_cast<Coord>(weights.size()) - 1;
  const auto& loops = radius < kTapsPerPartialSum ? kConvolveTurned<false> : kConvolveTurned<true>;
  loops[channels - 1](turned + (radius * channels * kLanes), out, pixels, weights.data(), radius);
}

inline void convolve_rows(Rows<const float> in, Rows<float> out, Coord pixels, Coord height,
                          int channels, std::span<const float> weights, float* turned) {
  const auto radius = static_cast<Coord>(weights.size()) - 1;
  if (radius <= kLongestShort)
    return kShortLoops[radius].second(in, out, pixels * channels, height, channels, weights.data());
  for (Coord y = 0; y < height; y += kLanes) {
    const float* line = turn(in.from(y), turned, (pixels + (2 * radius)) * channels);
    convolve_turned(line, out.from(y), pixels, channels, weights);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
