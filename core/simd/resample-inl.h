// Shrinking and enlarging with the spline. Highway includes this file once for each target.
#if defined(INCGAUSS_RESAMPLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef INCGAUSS_RESAMPLE_INL_H
#undef INCGAUSS_RESAMPLE_INL_H
#else
#define INCGAUSS_RESAMPLE_INL_H
#endif

#include "core/simd/convolve-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Along a row, a vector holds one pixel. With fewer channels it spills into the next pixel, which
// is written later; with more, a second vector overlaps the first.
using PixelFloats = hn::CappedTag<float, 4>;
constexpr int kPixelLanes = hn::MaxLanes(PixelFloats());

HWY_INLINE int channel_offset(int channel, int channels) {
  return HWY_MAX(0, HWY_MIN(channel, channels - kPixelLanes));
}

// Reads each input once. The pixels between two samples add to four sums; then the first sum is
// complete, and the others move up. In `in` and `out` the stride leads along the line. Two lines,
// a gap apart, share the work of reading the taps.
template <typename Tag>
HWY_INLINE void shrink_two_lines(Tag tag, Rows<const float> in, Coord in_gap, Rows<float> out,
                                 Coord out_gap, std::span<const SplineTap> taps) {
  using Sums = std::array<std::array<hn::Vec<Tag>, 2>, kSplineTaps>;
  const auto zero = hn::Zero(tag);
  const Sums none{{{zero, zero}, {zero, zero}, {zero, zero}, {zero, zero}}};
  Sums carried = none;
  const SplineTap* tap = taps.data();
  const SplineTap* const end = tap + taps.size();
  const int samples = taps.back().first + kSplineTaps;
  for (int sample = 0; sample < samples; ++sample, out.data += out.stride) {
    Sums sums = none;
    for (; tap != end && tap->first == sample; ++tap) {
      const float* from = in.data + (tap->pixel * in.stride);
      const auto first = hn::LoadU(tag, from);
      const auto second = hn::LoadU(tag, from + in_gap);
      for (int i = 0; i < kSplineTaps; ++i) {
        const auto weight = hn::Set(tag, tap->weights[i]);
        sums[i] = {hn::MulAdd(weight, first, sums[i][0]), hn::MulAdd(weight, second, sums[i][1])};
      }
    }
    for (int line = 0; line < 2; ++line) {
      hn::StoreU(hn::Add(carried[0][line], sums[0][line]), tag, out.data + (line * out_gap));
      carried[0][line] = hn::Add(carried[1][line], sums[1][line]);
      carried[1][line] = hn::Add(carried[2][line], sums[2][line]);
      carried[2][line] = sums[3][line];
    }
  }
}

inline void shrink_rows(Rows<const float> in, Rows<float> out, int channels,
                        std::span<const SplineTap> taps) {
  for (int channel = 0; channel < channels; channel += kPixelLanes) {
    const int offset = channel_offset(channel, channels);
    shrink_two_lines(PixelFloats(), {in.data + offset, channels}, in.stride,
                     {out.data + offset, channels}, out.stride, taps);
  }
}

inline void shrink_columns(Rows<const float> in, Rows<float> out, Coord samples,
                           std::span<const SplineTap> taps) {
  for (Coord x = 0; x < samples; x += 2 * kLanes) {
    shrink_two_lines(Floats(), {in.data + x, in.stride}, kLanes, {out.data + x, out.stride}, kLanes,
                     taps);
  }
}

template <typename Tag>
HWY_INLINE hn::Vec<Tag> interpolate(Tag tag, const std::array<const float*, kSplineTaps>& in,
                                    Coord offset, const std::array<float, kSplineTaps>& weights) {
  auto sum = hn::Mul(hn::Set(tag, weights[0]), hn::LoadU(tag, in[0] + offset));
  sum = hn::MulAdd(hn::Set(tag, weights[3]), hn::LoadU(tag, in[3] + offset), sum);
  sum = hn::MulAdd(hn::Set(tag, weights[1]), hn::LoadU(tag, in[1] + offset), sum);
  return hn::MulAdd(hn::Set(tag, weights[2]), hn::LoadU(tag, in[2] + offset), sum);
}

inline void enlarge_rows(Rows<const float> in, Rows<float> out, int channels,
                         std::span<const SplineTap> taps) {
  const Coord step = channels;
  for (int channel = 0; channel < channels; channel += kPixelLanes) {
    const int offset = channel_offset(channel, channels);
    float* to = out.data + offset;
    for (const SplineTap& tap : taps) {
      const float* from = in.data + (tap.first * step) + offset;
      const std::array around{from, from + step, from + (2 * step), from + (3 * step)};
      const std::array weights = tap.weights;
      for (int row = 0; row < kRowGroup; ++row) {
        hn::StoreU(interpolate(PixelFloats(), around, row * in.stride, weights), PixelFloats(),
                   to + (row * out.stride));
      }
      to += step;
    }
  }
}

inline void enlarge_columns(const std::array<const float*, kSplineTaps>& in, float* out,
                            Coord samples, const SplineTap& tap) {
  // Copies, which the stores cannot alias.
  const std::array rows = in;
  const std::array weights = tap.weights;
  for (Coord x = 0; x < samples; x += kLanes) {
    store(interpolate(Floats(), rows, x, weights), out + x);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
