// Noise that hides the bands of 8-bit rounding, and noise for grain.
#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

using Words = hn::RebindToUnsigned<Floats>;

// Uniform in (-1, 1), from the position alone. The multipliers are MurmurHash3's and the golden
// ratio. Saved filters render this pattern, so it must not change.
HWY_INLINE Vector noise_at(hn::Vec<Words> x, std::uint32_t y) {
  const Words words;
  auto hash = hn::Add(x, hn::Set(words, y * 0x9E3779B9U));
  hash = hn::Mul(hn::Xor(hash, hn::ShiftRight<16>(hash)), hn::Set(words, 0x85EBCA6BU));
  hash = hn::Mul(hn::Xor(hash, hn::ShiftRight<13>(hash)), hn::Set(words, 0xC2B2AE35U));
  const auto top = hn::BitCast(hn::RebindToSigned<Floats>(), hn::ShiftRight<16>(hash));
  return hn::Mul(hn::Sub(hn::ConvertTo(Floats(), top), splat(32767.5F)), splat(1.0F / 32768));
}

// The sum of three patterns is close to a Gaussian. They lie far from the dither's and each other.
inline void white_noise(Rows<float> out, const Rect& rect) {
  for (Coord y = 0; y < rect.y.size(); ++y) {
    const auto row = static_cast<std::uint32_t>(rect.y.begin + y);
    for (Coord x = 0; x < rect.x.size(); x += kLanes) {
      const auto columns = hn::Iota(Words(), static_cast<std::uint32_t>(rect.x.begin + x));
      Vector sum = splat(0);
      INCGAUSS_UNROLLED for (const std::uint32_t away : {0x510E527FU, 0x1F83D9ABU, 0xA54FF53AU})
          sum = hn::Add(sum, noise_at(hn::Add(columns, hn::Set(Words(), away)), row));
      store(sum, out[y] + x);
    }
  }
}

// How fast linear light rises with its sRGB value: 2.275 v^(7/12), or 1/12.92 near black. The power
// is a square root times a parabola in the fourth root, which is right to 1%.
HWY_INLINE Vector srgb_slope(Vector light) {
  const Vector root = hn::Sqrt(hn::Min(hn::Abs(light), splat(1)));
  const Vector fourth = hn::Sqrt(root);
  const Vector rest =
      hn::MulAdd(hn::MulAdd(splat(-0.31F), fourth, splat(0.88F)), fourth, splat(0.43F));
  return hn::Max(hn::Mul(hn::Mul(root, rest), splat(2.275F)), splat(1 / 12.92F));
}

// Half a step either way makes the mean of the rounded values follow the unrounded one. The noise
// narrows near 0 and 1, so that it crosses neither.
HWY_INLINE Vector dithered(Vector value, Vector noise, Light light) {
  Vector amplitude = splat(0.5F / 255);
  if (light == Light::kLinear) amplitude = hn::Mul(amplitude, srgb_slope(value));
  const Vector room = hn::Min(hn::Abs(value), hn::Abs(hn::Sub(value, splat(1))));
  return hn::MulAdd(noise, hn::Min(amplitude, room), value);
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
