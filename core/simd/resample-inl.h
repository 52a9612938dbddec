// Shrinking.
#include "core/simd/convolve-inl.h"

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
  using Totals = Bundle<kVectors>;
  for (const Taps::Output& output : outputs) {
    const Span inputs = intersect(held, {output.first, output.first + output.count});
    const Rows<const float> rows = in.from(inputs.begin - held.begin);
    const float* own = weights + output.first_weight + (inputs.begin - output.first);
    Totals sums = split_sum(inputs.size(), [&](Coord first, Coord end) HWY_ATTR {
      Totals part = Totals::zero();
      for (Coord i = first; i < end; ++i)
        part.add_scaled(splat(own[i]), Totals::fetch(Spaced<kLanes>{rows[i]}, 0));
      return part;
    });
    if (output.first < held.begin) sums = sums.plus(Totals::fetch(Spaced<kLanes>{out.data}, 0));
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

// Turned pixels, from `first` on.
struct Line {
  const float* data;
  Coord first;
};

// Neighbours with equally many inputs. A sum is the same however many are made at once.
template <int kChannels, int kOutputs>
HWY_INLINE void resample_pixels(Line in, const Taps::Output* outputs, const float* weights,
                                float* to) {
  using Totals = Bundle<kOutputs * kChannels>;
  constexpr Coord kStride = kChannels * kLanes;
  split_sum(outputs->count, [&](Coord first, Coord end) HWY_ATTR {
    Totals part = Totals::zero();
    const auto add_input = [&](Coord i) HWY_ATTR __attribute__((always_inline)) {
      INCGAUSS_UNROLLED for (int j = 0; j < kOutputs; ++j) {
        const Vector weight = splat(weights[outputs[j].first_weight + i]);
        const Spaced<kLanes> pixel{in.data + ((outputs[j].first - in.first + i) * kStride)};
        INCGAUSS_UNROLLED for (int c = 0; c < kChannels; ++c) {
          part.v[(j * kChannels) + c] = hn::MulAdd(weight, pixel(c), part.v[(j * kChannels) + c]);
        }
      }
    };
    Coord i = first;
    for (; i + 4 <= end; i += 4) {
      INCGAUSS_UNROLLED for (int more = 0; more < 4; ++more) add_input(i + more);
    }
    for (; i < end; ++i) add_input(i);
    return part;
  }).store_to(to, kLanes);
}

// Makes the outputs `portion` of kLanes rows, and leaves them turned.
template <int kChannels>
HWY_NOINLINE void resample_turned(Rows<const float> rows, const Taps& taps, Span portion,
                                  float* turned, float* to) {
  constexpr int kAtOnce = kChannels == 1 ? 4 : kChannels < 5 ? 2 : 1;
  const Taps::Output* outputs = &taps.outputs[portion.begin];
  const Taps::Output* end = outputs + portion.size();
  const Coord first = outputs->first;
  const Line line{turn(rows.from(0, first * kChannels), turned,
                       (end[-1].first + end[-1].count - first) * kChannels),
                  first};
  while (outputs < end) {
    const int inputs = outputs->count;
    bool are_alike = end - outputs >= kAtOnce;
    INCGAUSS_UNROLLED for (int j = 1; j < kAtOnce; ++j) are_alike =
        are_alike && outputs[j].count == inputs;
    if (are_alike) {
      resample_pixels<kChannels, kAtOnce>(line, outputs, taps.weights.data(), to);
    } else {
      resample_pixels<kChannels, 1>(line, outputs, taps.weights.data(), to);
    }
    const int made = are_alike ? kAtOnce : 1;
    outputs += made;
    to += made * kChannels * kLanes;
  }
}

constexpr std::array kResampleTurned{resample_turned<1>, resample_turned<2>, resample_turned<3>,
                                     resample_turned<4>, resample_turned<5>};

// So many samples are made at a time, so that their inputs stay in the first-level cache.
constexpr Coord kResampledAtOnce = 6 * kWidestVector;

HWY_INLINE Coord pixels_resampled_at_once(int channels) {
  return kResampledAtOnce / channels / kWidestVector * kWidestVector;
}

inline void resample_rows(Rows<const float> in, Rows<float> out, Coord height, int channels,
                          const Taps& taps, float* turned) {
  const Coord step = pixels_resampled_at_once(channels);
  HWY_ALIGN float results[kResampledAtOnce * kLanes];
  for (Coord y = 0; y < height; y += kLanes) {
    for (Coord x = 0; x < taps.size(); x += step) {
      const Span portion{x, HWY_MIN(x + step, taps.size())};
      kResampleTurned[channels - 1](in.from(y), taps, portion, turned, results);
      turn_back(results, out.from(y, x * channels), portion.size() * channels);
    }
  }
}

inline void shrink_and_convolve_rows(Rows<const float> in, Rows<float> out, Coord height,
                                     int channels, const Taps& taps, std::span<const float> weights,
                                     float* turned) {
  const Coord step = pixels_resampled_at_once(channels);
  const auto radius = static_cast<Coord>(weights.size()) - 1;
  float* shrunk = turned + turned_samples(taps.inputs, channels);
  for (Coord y = 0; y < height; y += kLanes) {
    for (Coord x = 0; x < taps.size(); x += step) {
      kResampleTurned[channels - 1](in.from(y), taps, {x, HWY_MIN(x + step, taps.size())}, turned,
                                    shrunk + (x * channels * kLanes));
    }
    convolve_turned(shrunk, out.from(y), taps.size() - (2 * radius), channels, weights);
  }
}

inline void add(Rows<const float> terms, Rows<float> sums, Coord samples, Coord height) {
  for (Coord row = 0; row < height; ++row) {
    const float* from = terms[row];
    float* to = sums[row];
    if (samples < kLanes) {
      for (Coord x = 0; x < samples; ++x) to[x] += from[x];
      continue;
    }
    // The last vector overlaps the others, so it is summed before they change.
    const Coord last = samples - kLanes;
    const Vector at_end = hn::Add(load(to + last), load(from + last));
    for (Coord x = 0; x < last; x += kLanes) store(hn::Add(load(to + x), load(from + x)), to + x);
    store(at_end, to + last);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
