// The varying blur, as in core/varying and core/simd/gather-inl.h.

#define GATHER_SIGMAS 4.1f
#define NARROWEST_GATHER 0.15f
#define GATHER_ROUNDING_OF_ONE 0x1p-17f

// `shares` holds those of the columns, and then those of the rows. `ramp` is the size and feather,
// and `sigmas` what the amounts 0 and 1 come to.
KERNEL shape_sigmas(global const float2* shares, int kind, float2 ramp, float2 sigmas,
                    global float* out, int2 size) {
  OWN_PIXEL(size);
  const float2 place = shares[x] + shares[size.x + y];
  float distance = kind == 0 ? place.y : fabs(place.y);
  if (kind == 2) distance = sqrt(place.x * place.x + place.y * place.y);
  // From the sharp end, so that small sigmas keep their digits.
  const bool inverted = sigmas.x > sigmas.y;
  const float t = clamp((inverted ? ramp.x + ramp.y - distance : distance - ramp.x) / ramp.y, 0.0f, 1.0f);
  out[own] = t * t * (3.0f - 2.0f * t) * (inverted ? sigmas.x : sigmas.y);
}

// The last two are offsets: of the pixels' samples and phases, and of the samples' coverage, or -1.
typedef struct {
  float variance;
  float samples_a_pixel;
  float slack;
  int pixels;
  int coverage;
} GatherAxis;

typedef struct {
  float least_sigma;
  int image;   // which of the kernel's four
  int origin;  // of the window in it
  int stride;
  GatherAxis x;
  GatherAxis y;
} GatherLevel;

// Turkowski's forward quotients, seeded from one pixel's sigma and phase.
typedef struct {
  float value;
  float first;
  float second;
  int sample;
  int count;
} Gaussian;

INLINE float advance(Gaussian* g) {
#ifdef WEIGHTS_FROM_EXP
  g->first += 1.0f;
  return g->value * exp(g->second * g->first * g->first);
#else
  const float weight = g->value;
  g->value *= g->first;
  g->first *= g->second;
  return weight;
#endif
}

INLINE Gaussian gaussian_for(GatherAxis axis, int at, float sigma, global const int* samples,
                             global const float* floats) {
  const float rest = fmax(sigma * sigma - axis.variance, 0.0f);
  const float left = fmax(sqrt(rest) * axis.samples_a_pixel, NARROWEST_GATHER);
  const float reach = GATHER_SIGMAS * left + axis.slack;
  const float phase = floats[axis.pixels + at];
  const float from = ceil(phase - reach);
  const float rate = -0.5f / (left * left);
#ifdef WEIGHTS_FROM_EXP
  Gaussian g = {1.0f, from - phase - 1.0f, rate};
#else
  Gaussian g = {1.0f, exp(rate * (2.0f * (from - phase) + 1.0f)), exp(2.0f * rate)};
#endif
  g.sample = samples[axis.pixels + at] + (int)from;
  g.count = (int)(floor(phase + reach) - from) + 1;

  Gaussian trial = g;
  float sum = 0.0f;
  for (int tap = 0; tap < g.count; ++tap) {
    sum += advance(&trial) * (axis.coverage < 0 ? 1.0f : floats[axis.coverage + g.sample + tap]);
  }
  g.value /= sum;
  return g;
}

KERNEL gather(global const float* image_0, global const float* image_1, global const float* image_2,
              global const float* image_3, global const GatherLevel* level, int levels,
              global const int* samples, global const float* floats, global const float* sigmas,
              float2 sigma_range, global float* out, int2 size) {
  OWN_PIXEL(size);
  // The host has laid out the windows for this range, and rounding must not lead beyond them.
  const float sigma = clamp(sigmas[own], sigma_range.x, sigma_range.y);
  for (; levels > 1 && sigma >= level[1].least_sigma; --levels) ++level;
  const Gaussian along_x = gaussian_for(level->x, x, sigma, samples, floats);
  Gaussian along_y = gaussian_for(level->y, y, sigma, samples, floats);
  global const float* image = level->image < 2 ? (level->image == 0 ? image_0 : image_1)
                                               : (level->image == 2 ? image_2 : image_3);
  const int stride = level->stride;
  int at = level->origin + along_y.sample * stride + along_x.sample;

  pixel sum = 0.0f;
  for (int row = 0; row < along_y.count; ++row, at += stride) {
    Gaussian across = along_x;
    pixel row_sum = 0.0f;
    for (int tap = 0; tap < along_x.count; ++tap) {
      row_sum = FUSE((pixel)(advance(&across)), load(image, at + tap), row_sum);
    }
    sum = FUSE((pixel)(advance(&along_y)), row_sum, sum);
  }
  store(snapped_to_one(sum, GATHER_ROUNDING_OF_ONE), out, own);
}
