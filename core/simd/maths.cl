// The language of formulas, and the maths that they share.
//
// A formula is a function whose first line begins with FORMULA. Its operands are of four types:
//   Output    a sheet that it writes, and may read, as `*name`
//   Sample    a sheet that it reads
//   Around    a sheet of which it reads neighbours too, as `beside(name, right, down)`
//   Constant  one number for all samples
//
// A Sample is a float on a device, and a vector of them on the CPU. So a formula cannot branch. A
// comparison gives a Truth, for `when(truth, then, otherwise)` or `only_when(truth, value)`, which
// is 0 otherwise. There are also lesser(), greater(), fabs(), sqrt() and times_plus().
// core/simd/sample-inl.h and opencl/kernels/formula.cl define all of that.

#define FORMULA INLINE void

INLINE Sample held(Sample value, Sample low, Sample high) { return lesser(greater(value, low), high); }

// Nearer to 0 by `noise`, so that the roundings of a flat colour change nothing.
INLINE Sample without_noise(Sample value, Sample noise) { return value - held(value, -noise, noise); }

// Adding this rounds a small number, and leaves it in the lowest bits.
#define ROUNDER 12582912.0f

INLINE Sample rounded_down(Sample value) {
  const Sample nearest = (value + ROUNDER) - ROUNDER;
  return nearest - only_when(nearest > value, 1.0f);
}

// These two are right to about 2e-7, and much faster than a library's.
INLINE Sample two_to_the(Sample exponent) {
  const Sample shifted = exponent + ROUNDER;
  const Sample x = (exponent - (shifted - ROUNDER)) * 0.69314718f;
  const Sample square = x * x;
  const Sample high = times_plus(square, 1.0f / 720, times_plus(x, 1.0f / 120, 1.0f / 24));
  const Sample middle = times_plus(x, 1.0f / 6, 0.5f);
  const Sample series = times_plus(square, times_plus(square, high, middle), x + 1.0f);
  return series * as_float((as_uint(shifted) << 23) + 0x3f800000u);
}

INLINE Sample binary_logarithm(Sample value) {
  const Bits octaves = (as_uint(value) + 0x004afb0du) >> 23;  // which begin at the root of 2
  const Sample whole = as_float(octaves + 0x4b400000u) - (ROUNDER + 127.0f);
  const Sample rest = as_float(as_uint(value) + 0x3f800000u - (octaves << 23));
  const Sample s = (rest - 1.0f) / (rest + 1.0f);
  const Sample z = s * s;
  const Sample series = times_plus(z * z, times_plus(z, 1.0f / 7, 0.2f), times_plus(z, 1.0f / 3, 1.0f));
  return times_plus(2.88539008f * s, series, whole);
}

// In these forms, white stays exactly 1 both ways.
INLINE Sample srgb_to_light(Sample value) {
  const Sample octaves = 2.4f * binary_logarithm(1.0f + (value - 1.0f) * (1.0f / 1.055f));
  return when(value > 0.04045f, two_to_the(lesser(octaves, 127.0f)), value * (1.0f / 12.92f));
}

INLINE Sample light_to_srgb(Sample light) {
  const Sample root = two_to_the(binary_logarithm(light) * (1.0f / 2.4f));
  return when(light > 0.0031308f, 1.0f + 1.055f * (root - 1.0f), 12.92f * light);
}

// For whole pixels in a row. `is_color` is 0 where a sample is alpha. Bad samples become 0.
FORMULA pixels_to_srgb(Output value, Sample is_color) {
  *value = only_when(fabs(*value) <= FLT_MAX, when(is_color > 0.0f, light_to_srgb(*value), *value));
}

FORMULA pixels_to_light(Output value, Sample is_color) {
  *value = when(is_color > 0.0f, srgb_to_light(*value), *value);
}
