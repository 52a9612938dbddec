// Shrinking and enlarging. Highway includes this file once for each target.
#if defined(INCGAUSS_RESAMPLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef INCGAUSS_RESAMPLE_INL_H
#undef INCGAUSS_RESAMPLE_INL_H
#else
#define INCGAUSS_RESAMPLE_INL_H
#endif

#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Longer sums are split, since a float's rounding errors grow with the number of terms.
constexpr Coord kInputsPerPartialSum = 32;

// Calls part(first, end) for the pieces of a sum, and adds them up.
template <typename Part>
HWY_INLINE auto split_sum(Coord count, const Part& part) {
  auto sum = part(0, HWY_MIN(count, kInputsPerPartialSum));
  for (Coord first = kInputsPerPartialSum; HWY_UNLIKELY(first < count);
       first += kInputsPerPartialSum) {
    sum = sum.plus(part(first, HWY_MIN(count, first + kInputsPerPartialSum)));
  }
  return sum;
}

template <int kVectors>
HWY_INLINE void resample_panel(Rows<const float> in, Span held, Rows<float> out,
                               std::span<const Taps::Output> outputs, const float* weights) {
  using Sums = Bundle<kVectors>;
  for (const Taps::Output& output : outputs) {
    const Span inputs = intersect(held, {output.first, output.first + output.count});
    const Rows<const float> rows = in.from(inputs.begin - held.begin);
    const float* own = weights + output.first_weight + (inputs.begin - output.first);
    Sums sums = split_sum(inputs.size(), [&](Coord first, Coord end) HWY_ATTR {
      Sums part = Sums::zero();
      for (Coord i = first; i < end; ++i)
        part.add_scaled(splat(own[i]), Sums::fetch(Spaced<kLanes>{rows[i]}, 0));
      return part;
    });
    if (output.first < held.begin) sums = sums.plus(Sums::fetch(Spaced<kLanes>{out.data}, 0));
    sums.store_to(out.data, kLanes);
    out.data += out.stride;
  }
}

inline void resample_columns(Rows<const float> in, Span held, Rows<float> out, Coord samples,
                             std::span<const Taps::Output> outputs, const float* weights) {
  Coord x = 0;
  for (; samples - x > 4 * kLanes; x += 8 * kLanes)
    resample_panel<8>(in.from(0, x), held, out.from(0, x), outputs, weights);
  if (x < samples) resample_panel<4>(in.from(0, x), held, out.from(0, x), outputs, weights);
}

// Neighbours with `count` inputs each. A sum is the same however many are made at once.
template <int kChannels, int kOutputs>
HWY_INLINE void resample_pixels(const float* in, const Taps::Output* outputs, const float* weights,
                                Coord count, float* to) {
  using Sums = Bundle<kOutputs * kChannels>;
  constexpr Coord kStride = kChannels * kLanes;
  split_sum(count, [&](Coord first, Coord end) HWY_ATTR {
    Sums part = Sums::zero();
#pragma GCC unroll 4
    for (Coord i = first; i < end; ++i) {
      INCGAUSS_UNROLLED for (int j = 0; j < kOutputs; ++j) {
        const Vector weight = splat(weights[outputs[j].first_weight + i]);
        const Spaced<kLanes> pixel{in + ((outputs[j].first + i) * kStride)};
        INCGAUSS_UNROLLED for (int c = 0; c < kChannels; ++c) {
          part.v[(j * kChannels) + c] = hn::MulAdd(weight, pixel(c), part.v[(j * kChannels) + c]);
        }
      }
    }
    return part;
  }).store_to(to, kLanes);
}

template <int kChannels>
void resample_turned(const float* in, Rows<float> out, const Taps& taps) {
  constexpr Coord kPortion = kWidestVector * (kChannels == 1 ? 4 : 1);
  constexpr Coord kStride = kChannels * kLanes;
  constexpr int kAtOnce = kChannels == 1 ? 4 : kChannels < 5 ? 2 : 1;
  HWY_ALIGN float results[kPortion * kStride];
  const float* weights = taps.weights.data();
  for (Coord first = 0; first < taps.size(); first += kPortion) {
    const Coord count = HWY_MIN(kPortion, taps.size() - first);
    for (Coord i = 0; i < count;) {
      const Taps::Output* outputs = &taps.outputs[first + i];
      const int inputs = outputs->count;
      bool are_alike = i + kAtOnce <= count;
      INCGAUSS_UNROLLED for (int j = 1; j < kAtOnce; ++j) are_alike =
          are_alike && outputs[j].count == inputs;
      float* to = results + (i * kStride);
      if (!are_alike) {
        resample_pixels<kChannels, 1>(in, outputs, weights, inputs, to);
      } else if (inputs == 4) {  // enlarging
        resample_pixels<kChannels, kAtOnce>(in, outputs, weights, 4, to);
      } else {
        resample_pixels<kChannels, kAtOnce>(in, outputs, weights, inputs, to);
      }
      i += are_alike ? kAtOnce : 1;
    }
    turn_back(results, out.from(0, first * kChannels), count * kChannels);
  }
}

inline void resample_rows(Rows<const float> in, Rows<float> out, Coord height, int channels,
                          const Taps& taps, float* turned) {
  constexpr std::array kLoops{resample_turned<1>, resample_turned<2>, resample_turned<3>,
                              resample_turned<4>, resample_turned<5>};
  for (Coord y = 0; y < height; y += kLanes) {
    kLoops[channels - 1](turn(in.from(y), turned, taps.inputs * channels), out.from(y), taps);
  }
}

inline void add(Rows<const float> terms, Rows<float> sums, Coord samples, Coord height) {
  for (Coord row = 0; row < height; ++row) {
    const float* from = terms[row];
    float* to = sums[row];
    Coord x = 0;
    for (; x + kLanes <= samples; x += kLanes) store(hn::Add(load(to + x), load(from + x)), to + x);
    for (; x < samples; ++x) to[x] += from[x];
  }
}

inline void enlarge_columns(Rows<const float> ring, Coord ring_height, Rows<float> out,
                            Coord samples, std::span<const Taps::Output> outputs,
                            const float* weights) {
  for (const Taps::Output& output : outputs) {
    const auto row = [&](int index) {
      return ring[(output.first + HWY_MIN(index, output.count - 1)) & (ring_height - 1)];
    };
    const std::array in{row(0), row(1), row(2), row(3)};
    const Quad weight = Quad::fetch(
        [&](Coord i)
            HWY_ATTR { return splat(i < output.count ? weights[output.first_weight + i] : 0); },
        0);
    for (Coord x = 0; x < samples; x += 4 * kLanes) {
      Quad sums = Quad::zero();
      INCGAUSS_UNROLLED for (const int i : {0, 3, 1, 2})
          sums.add_scaled(weight.v[i], Quad::fetch(Spaced<kLanes>{in[i] + x}, 0));
      sums.store_to(out.data + x, kLanes);
    }
    out.data += out.stride;
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
