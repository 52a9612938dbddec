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
constexpr int kInputsPerPartialSum = 32;

// One output for four vectors side by side. Inputs are `stride` apart.
HWY_INLINE Quad weighted_quad(const float* in, Coord stride, const float* weights, int count) {
  const auto part = [&](int first, int end) HWY_ATTR {
    Quad sum = Quad::zero();
    for (int i = first; i < end; ++i) {
      sum.add_scaled(splat(weights[i]), Quad::fetch(Strided{in + (i * stride), kLanes}, 0));
    }
    return sum;
  };
  Quad sum = part(0, HWY_MIN(count, kInputsPerPartialSum));
  for (int first = kInputsPerPartialSum; first < count; first += kInputsPerPartialSum) {
    sum = sum.plus(part(first, HWY_MIN(count, first + kInputsPerPartialSum)));
  }
  return sum;
}

// One output for one vector. Here the four sums take turns at the inputs.
HWY_INLINE Vector weighted_vector(const float* in, Coord stride, const float* weights, int count) {
  Quad sum = Quad::zero();
  int i = 0;
  for (; i + 4 <= count; i += 4, in += 4 * stride) {
    sum.v[0] = hn::MulAdd(splat(weights[i]), load(in), sum.v[0]);
    sum.v[1] = hn::MulAdd(splat(weights[i + 1]), load(in + stride), sum.v[1]);
    sum.v[2] = hn::MulAdd(splat(weights[i + 2]), load(in + (2 * stride)), sum.v[2]);
    sum.v[3] = hn::MulAdd(splat(weights[i + 3]), load(in + (3 * stride)), sum.v[3]);
  }
  for (; i < count; ++i, in += stride) sum.v[0] = hn::MulAdd(splat(weights[i]), load(in), sum.v[0]);
  return hn::Add(hn::Add(sum.v[0], sum.v[1]), hn::Add(sum.v[2], sum.v[3]));
}

inline void resample_columns(Rows<const float> in, Rows<float> out, Coord samples,
                             std::span<const Taps::Output> outputs, const float* weights) {
  for (Coord x = 0; x < samples; x += 4 * kLanes) {
    float* to = out.data + x;
    for (const Taps::Output& output : outputs) {
      weighted_quad(in[output.first] + x, in.stride, weights + output.first_weight, output.count)
          .store_to(to, kLanes);
      to += out.stride;
    }
  }
}

template <int kChannels>
void resample_turned(const float* in, Rows<float> out, const Taps& taps) {
  constexpr Coord kPortion = kWidestVector;
  constexpr Coord kStride = kChannels * kLanes;
  HWY_ALIGN float results[kPortion * kStride];
  const float* weights = taps.weights.data();
  const Taps::Output* output = taps.outputs.data();
  for (Coord first = 0; first < taps.size(); first += kPortion) {
    const Coord count = HWY_MIN(kPortion, taps.size() - first);
    for (float* to = results; to != results + (count * kStride); to += kStride, ++output) {
      const float* from = in + (output->first * kStride);
      const float* own = weights + output->first_weight;
      const int inputs = output->count;
      if (inputs != 4) {
        for (Coord at = 0; at < kStride; at += kLanes) {
          store(weighted_vector(from + at, kStride, own, inputs), to + at);
        }
        continue;
      }
      const Quad weight{splat(own[0]), splat(own[1]), splat(own[2]), splat(own[3])};
      for (Coord at = 0; at < kStride; at += kLanes) {
        const Quad around = Quad::fetch(Strided{from + at, kStride}, 0);
        const Vector outer =
            hn::MulAdd(weight.v[3], around.v[3], hn::Mul(weight.v[0], around.v[0]));
        store(hn::MulAdd(weight.v[2], around.v[2], hn::MulAdd(weight.v[1], around.v[1], outer)),
              to + at);
      }
    }
    turn_back(results, out.from(0, first * kChannels), count * kChannels);
  }
}

inline void resample_rows(Rows<const float> in, Rows<float> out, Coord height, int channels,
                          const Taps& taps, float* turned) {
  constexpr std::array kLoops{resample_turned<1>, resample_turned<2>, resample_turned<3>,
                              resample_turned<4>, resample_turned<5>};
  for (Coord y = 0; y < height; y += kLanes) {
    turn(in.from(y), turned, taps.inputs * channels);
    kLoops[channels - 1](turned, out.from(y), taps);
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
    const auto row = [&](int index) { return ring[(output.first + index) & (ring_height - 1)]; };
    const std::array in{row(0), row(1), row(2), row(3)};
    const float* own = weights + output.first_weight;
    const Quad weight{splat(own[0]), splat(own[1]), splat(own[2]), splat(own[3])};
#pragma GCC unroll 2
    for (Coord x = 0; x < samples; x += kLanes) {
      Vector sum = hn::MulAdd(weight.v[3], load(in[3] + x), hn::Mul(weight.v[0], load(in[0] + x)));
      sum = hn::MulAdd(weight.v[2], load(in[2] + x), hn::MulAdd(weight.v[1], load(in[1] + x), sum));
      store(sum, out.data + x);
    }
    out.data += out.stride;
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
