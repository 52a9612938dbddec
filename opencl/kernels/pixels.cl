// The way in and the way out, as in core/simd: codes, bad samples, alpha, dither and rounding.

#define LARGEST 1e37f
#define ROUNDING_OF_ONE 0x1p-20f
#define SHARP_SIGMA 0.0625f

// Goes lane by lane where channels are treated differently.
typedef union {
  pixel whole;
  float lanes[sizeof(pixel) / sizeof(float)];
} Lanes;

INLINE pixel bounded(pixel value) {
  value = value > LARGEST ? (pixel)(LARGEST) : value;
  return value < -LARGEST ? (pixel)(-LARGEST) : value;
}

INLINE float alpha_of(pixel value) {
  const Lanes split = {value};
  return split.lanes[CHANNELS - 1];
}

INLINE pixel with_alpha(pixel value, float alpha) {
  Lanes split = {value};
  split.lanes[CHANNELS - 1] = alpha;
  return split.whole;
}

// With straight alpha. `curves` holds each channel's start among the values, and then the values.
INLINE pixel stored_pixel(global const uchar* stored, int index, int sample_bytes,
                          global const int* curves) {
  if (sample_bytes == 4) {
    const pixel value = load((global const float*)stored, index);
    return value >= -FLT_MAX && value <= FLT_MAX ? value : (pixel)(0.0f);
  }
  Lanes value = {(pixel)(0.0f)};
  FOR_CHANNELS {
    const int at = index * CHANNELS + c;
    const int code = sample_bytes == 1 ? stored[at] : ((global const ushort*)stored)[at];
    value.lanes[c] = as_float(curves[CHANNELS + curves[c] + code]);
  }
  return value.whole;
}

// The maps carry the edge rule: they name a stored column and row, or -1 for the fill.
KERNEL decode(global const uchar* stored, int stored_width, int sample_bytes,
              global const int* curves, global const int* x_map, global const int* y_map,
              global const float* fill, int weighs, global float* out, int2 size) {
  OWN_PIXEL(size);
  pixel value = load(fill, 0);
  if (x_map[x] >= 0 && y_map[y] >= 0) {
    value = stored_pixel(stored, y_map[y] * stored_width + x_map[x], sample_bytes, curves);
    if (ALPHA && weighs) value = with_alpha(value * alpha_of(value), alpha_of(value));
  }
  store(bounded(value), out, own);
}

INLINE float noise_at(uint x, uint y) {
  uint hash = x + y * 0x9E3779B9u;
  hash = (hash ^ (hash >> 16)) * 0x85EBCA6Bu;
  hash = (hash ^ (hash >> 13)) * 0xC2B2AE35u;
  return ((float)(hash >> 16) - 32767.5f) * (1.0f / 32768);
}

INLINE pixel dithered(pixel value, float noise, bool linear) {
  pixel amplitude = 0.5f / 255;
  if (linear) {
    const pixel root = sqrt(fmin(fabs(value), 1.0f));
    const pixel fourth = sqrt(root);
    const pixel rest = FUSE(FUSE((pixel)(-0.31f), fourth, (pixel)(0.88f)), fourth, (pixel)(0.43f));
    amplitude *= fmax(root * rest * 2.275f, 1 / 12.92f);
  }
  return FUSE((pixel)(noise), fmin(amplitude, fmin(fabs(value), fabs(value - 1.0f))), value);
}

// `encoder` holds the bits of its lowest and highest value, its shift, each channel's start among
// the entries, and then the entries: see core/tables/curves.h.
INLINE void encode(pixel value, global uchar* out, int index, int sample_bytes,
                   global const int* encoder) {
  const Lanes split = {value};
  FOR_CHANNELS {
    // As integers, negative floats are lower still.
    const int bits = clamp(as_int(split.lanes[c]), encoder[0], encoder[1]) - encoder[0];
    const int shift = encoder[2];
    const int place = bits & ((1 << shift) - 1);
    global const int* entries = encoder + 3 + CHANNELS + encoder[3 + c];
    if (sample_bytes == 1) {
      out[index * CHANNELS + c] = (entries[bits >> shift] + place) >> shift;
    } else {
      entries += 2 * (bits >> shift);
      const float code = FUSE(as_float(entries[1]), (float)place, as_float(entries[0]));
      ((global ushort*)out)[index * CHANNELS + c] = convert_ushort_sat_rte(code);
    }
  }
}

#define KEEP_ALPHA 1
#define DITHER 2
#define LINEAR 4
#define RESCALE 8
#define SOME_SHARP 16
#define STRAIGHT 32

// `corner` is the first pixel's place in the image, and `original` its index and row length among
// the stored pixels. `scales` holds those of the columns, and then those of the rows.
KERNEL finish(global const float* in, int2 size, int options, int2 corner,
              global const float* scales, global const float* sigmas, global const uchar* stored,
              int2 original, int2 sample_bytes, global const int* curves, global const int* encoder,
              global uchar* out) {
  OWN_PIXEL(size);
  const pixel weighted = load(in, own);
  pixel value = weighted;
  if (options & RESCALE) value *= scales[x] * scales[size.x + y];
  // A driver need not flush denormals, and their inverse is infinite.
  const bool is_clear = alpha_of(weighted) > -FLT_MIN && alpha_of(weighted) < FLT_MIN;
  if (ALPHA && !(options & STRAIGHT)) {  // by the unscaled alpha, so the scale cancels
    const float inverse = is_clear ? 0.0f : 1.0f / alpha_of(weighted);
    value = with_alpha(bounded(weighted * inverse), alpha_of(value));
  }
  if (!(options & STRAIGHT)) value = snapped_to_one(value, ROUNDING_OF_ONE);
  if (ALPHA && is_clear && (options & STRAIGHT)) options &= ~DITHER;
  if (options & DITHER) {
    const pixel noisy = dithered(value, noise_at(corner.x + x, corner.y + y), options & LINEAR);
    value = ALPHA ? with_alpha(noisy, alpha_of(value)) : noisy;
  }
  const bool is_sharp = (options & SOME_SHARP) && sigmas[own] < SHARP_SIGMA;
  if (is_sharp || (options & KEEP_ALPHA)) {
    const pixel before = stored_pixel(stored, original.x + y * original.y + x, sample_bytes.x, curves);
    value = is_sharp || is_clear ? before : with_alpha(value, alpha_of(before));
  }
  if (sample_bytes.y == 4) {
    store(value, (global float*)out, own);
  } else {
    encode(value, out, own, sample_bytes.y, encoder);
  }
}
