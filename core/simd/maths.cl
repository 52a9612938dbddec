// What formulas share. A formula reads and writes AT(sheet), and reads BESIDE() and CONSTANT().

#define AT(sheet) BESIDE(sheet, 0, 0)

// Comparisons, since some compilers call a function for fmin() and its kind.
INLINE float lesser(float a, float b) { return a < b ? a : b; }
INLINE float greater(float a, float b) { return a > b ? a : b; }
INLINE float held(float value, float low, float high) { return lesser(greater(value, low), high); }

// Nearer to 0 by `noise`, so that the roundings of a flat colour change nothing.
INLINE float without_noise(float value, float noise) { return value - held(value, -noise, noise); }

// Adding this rounds a small number, and leaves it in the lowest bits.
#define ROUNDER 12582912.0f

INLINE float rounded_down(float value) {
  const float nearest = (value + ROUNDER) - ROUNDER;
  return nearest - (nearest > value ? 1.0f : 0.0f);
}

// These two are right to about 2e-7, and make vector loops where a library's would not.
INLINE float two_to_the(float exponent) {
  const float shifted = exponent + ROUNDER;
  const float x = (exponent - (shifted - ROUNDER)) * 0.69314718f;
  const float high = 1.0f / 24 + x * (1.0f / 120 + x * (1.0f / 720));
  const float series = 1.0f + x * (1.0f + x * (0.5f + x * (1.0f / 6 + x * high)));
  return series * as_float((as_uint(shifted) << 23) + 0x3f800000u);
}

INLINE float binary_logarithm(float value) {
  const uint octaves = (as_uint(value) + 0x004afb0du) >> 23;  // which begin at the root of 2
  const float rest = as_float(as_uint(value) + 0x3f800000u - (octaves << 23));
  const float s = (rest - 1.0f) / (rest + 1.0f);
  const float z = s * s;
  return (float)((int)octaves - 127) +
         2.88539008f * s * (1.0f + z * (1.0f / 3 + z * (0.2f + z * (1.0f / 7))));
}

INLINE float srgb_to_light(float value) {
  const float curved = two_to_the(2.4f * binary_logarithm((value + 0.055f) * (1.0f / 1.055f)));
  const float straight = value * (1.0f / 12.92f);
  return value > 0.04045f ? curved : straight;
}

INLINE float light_to_srgb(float light) {
  const float curved = 1.055f * two_to_the(binary_logarithm(light) * (1.0f / 2.4f)) - 0.055f;
  const float straight = 12.92f * light;
  return light > 0.0031308f ? curved : straight;
}
