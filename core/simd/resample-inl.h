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
// complete, and the others move up.
template <typename Tag>
HWY_INLINE void shrink_line(Tag tag, const float* in, Coord in_stride, float* out, Coord out_stride,
                            std::span<const SplineTap> taps) {
  auto carry0 = hn::Zero(tag);
  auto carry1 = hn::Zero(tag);
  auto carry2 = hn::Zero(tag);
  const SplineTap* tap = taps.data();
  const SplineTap* const end = tap + taps.size();
  for (int sample = 0; tap != end; ++sample, out += out_stride) {
    auto sum0 = hn::Zero(tag);
    auto sum1 = hn::Zero(tag);
    auto sum2 = hn::Zero(tag);
    auto sum3 = hn::Zero(tag);
    for (; tap != end && tap->first == sample; ++tap) {
      const auto value = hn::LoadU(tag, in + (tap->pixel * in_stride));
      sum0 = hn::MulAdd(hn::Set(tag, tap->weights[0]), value, sum0);
      sum1 = hn::MulAdd(hn::Set(tag, tap->weights[1]), value, sum1);
      sum2 = hn::MulAdd(hn::Set(tag, tap->weights[2]), value, sum2);
      sum3 = hn::MulAdd(hn::Set(tag, tap->weights[3]), value, sum3);
    }
    hn::StoreU(hn::Add(carry0, sum0), tag, out);
    carry0 = hn::Add(carry1, sum1);
    carry1 = hn::Add(carry2, sum2);
    carry2 = sum3;
  }
  hn::StoreU(carry0, tag, out);
  hn::StoreU(carry1, tag, out + out_stride);
  hn::StoreU(carry2, tag, out + (2 * out_stride));
}

inline void shrink_row(const float* in, float* out, int channels, std::span<const SplineTap> taps) {
  for (int channel = 0; channel < channels; channel += kPixelLanes) {
    const int offset = channel_offset(channel, channels);
    shrink_line(PixelFloats(), in + offset, channels, out + offset, channels, taps);
  }
}

inline void shrink_columns(Rows<const float> in, Rows<float> out, Coord samples,
                           std::span<const SplineTap> taps) {
  for (Coord x = 0; x < samples; x += kLanes) {
    shrink_line(Floats(), in.data + x, in.stride, out.data + x, out.stride, taps);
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

inline void enlarge_row(const float* in, float* out, int channels,
                        std::span<const SplineTap> taps) {
  const Coord stride = channels;
  const std::array around{in, in + stride, in + (2 * stride), in + (3 * stride)};
  for (int channel = 0; channel < channels; channel += kPixelLanes) {
    const int offset = channel_offset(channel, channels);
    float* to = out + offset;
    for (const SplineTap& tap : taps) {
      hn::StoreU(interpolate(PixelFloats(), around, (tap.first * stride) + offset, tap.weights),
                 PixelFloats(), to);
      to += stride;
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
