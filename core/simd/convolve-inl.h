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

// As many neighbouring outputs as fit the registers, together with their inputs on both sides.
constexpr int kNeighbours = kLanes == 16 ? 8 : 4;
static_assert(kRowGroup % kNeighbours == 0);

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
  for (Coord tap = last;; tap -= kCount) {
    INCGAUSS_UNROLLED for (int i = 0; i < kCount; ++i) {
      const Vector own = weight(tap - i);
      INCGAUSS_UNROLLED for (int j = 0; j < kCount; ++j) {
        const Vector pair = hn::Add(low.v[(j + i) % kCount], high.v[(j + kCount - i) % kCount]);
        sum.v[j] = hn::MulAdd(own, pair, sum.v[j]);
      }
      if (tap - i == first) return sum;
      low.v[i] = before(kCount + i - tap);
      high.v[kCount - 1 - i] = after(tap - i - 1);
    }
  }
}

template <int kCount, typename Fetch, typename Weights>
HWY_INLINE Bundle<kCount> sum_of_taps(const Fetch& before, const Fetch& after, Weights weight,
                                      Coord first, Coord last) {
  auto sum = Bundle<kCount>::zero();
  if (HWY_LIKELY(last < kTapsPerPartialSum))
    return partial_sum<kCount>(before, after, weight, first, last);
  for (; last >= first; last -= kTapsPerPartialSum) {
    const Coord from = HWY_MAX(first, last - kTapsPerPartialSum + 1);
    sum = sum.plus(partial_sum<kCount>(before, after, weight, from, last));
  }
  return sum;
}

// kNeighbours outputs, from the centre at `line(0)` on.
template <typename Fetch, typename Weights>
HWY_INLINE Bundle<kNeighbours> convolved(const Fetch& line, float centre, const Weights& weights,
                                         Coord radius) {
  auto sum = sum_of_taps<kNeighbours>(line, line, weights, 1, radius);
  sum.add_scaled(splat(centre), Bundle<kNeighbours>::fetch(line, 0));
  return sum;
}

// `weights` is called with falling taps, from `radius` to 1.
template <typename Weights>
HWY_INLINE void convolve_columns_with(const float* const* in, Coord offset, Rows<float> out,
                                      Coord samples, Coord height, float centre,
                                      const Weights& weights, Coord radius) {
  for (Coord x = 0; x < samples; x += kLanes) {
    for (Coord y = 0; y < height; y += kNeighbours) {
      convolved(InRows{in + y, offset + x}, centre, weights, radius)
          .store_to(out.data + (y * out.stride) + x, out.stride);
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
    for (Coord x = 0; x < count; x += kNeighbours) {
      for (Coord lanes = 0; lanes < stride; lanes += kLanes) {
        const Strided line{centres + ((first + x) * stride) + lanes, stride};
        convolved(line, weights[0], TableWeights{weights}, radius)
            .store_to(&results[(x * stride) + lanes], stride);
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
