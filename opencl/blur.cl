// The Gaussian and the enlarging spline, in OpenCL C 1.2 without doubles.
//
// The host defines:
//   CHANNELS       floats in a pixel
//   ALONG, ACROSS  work-items of a group, along the filtered axis and across it
//   OUTPUTS        pixels that one work-item computes
//   CHUNK          taps between two seeds of the recurrence
// The benchmark may also define WEIGHTS_FROM_TABLE or WEIGHTS_FROM_EXP.

// Every pixel must round alike, wherever it lies in a group. So all fusing is spelled out.
#pragma OPENCL FP_CONTRACT OFF

#if CHANNELS == 1
typedef float pixel;
#elif CHANNELS == 2
typedef float2 pixel;
#elif CHANNELS <= 4
typedef float4 pixel;
#else
typedef float8 pixel;
#endif

// Pixels of three or five floats lie packed in memory, and go lane by lane.
static inline pixel load(global const float* from, int index) {
  from += CHANNELS * index;
#if CHANNELS == 3
  return (pixel)(from[0], from[1], from[2], 0.0f);
#elif CHANNELS == 5
  return (pixel)(from[0], from[1], from[2], from[3], from[4], 0.0f, 0.0f, 0.0f);
#else
  return *(global const pixel*)from;
#endif
}

static inline void store(pixel value, global float* to, int index) {
  to += CHANNELS * index;
#if CHANNELS == 3
  to[0] = value.s0, to[1] = value.s1, to[2] = value.s2;
#elif CHANNELS == 5
  to[0] = value.s0, to[1] = value.s1, to[2] = value.s2, to[3] = value.s3, to[4] = value.s4;
#else
  *(global pixel*)to = value;
#endif
}

#define UNROLLED _Pragma("unroll")
#define TILE (ALONG * OUTPUTS)
#define PITCH (ACROSS + 1)  // odd, so that a line of the tile spreads over the memory banks
#define TILE_STORAGE (2 * (TILE + CHUNK) * PITCH)

// Adds the taps `first` to `first + taps - 1` for OUTPUTS neighbouring pixels to `sums`. `before`
// and `after` point at the first pixel's innermost pair.
//
// This is Turkowski's recurrence g0 *= g1, g1 *= g2, carried out on d = g1 - 1 and e = g2 - 1,
// which keep the bits that quotients near 1 would lose. `shape` holds e, the outermost weight and
// the centre's.
static inline void add_taps(pixel* sums, local const pixel* before, local const pixel* after,
                            int first, int taps, int radius, constant float* seeds, float4 shape) {
#if !defined(WEIGHTS_FROM_TABLE) && !defined(WEIGHTS_FROM_EXP)
  float g0 = seeds[2 * (first / CHUNK)];
  float d = seeds[2 * (first / CHUNK) + 1];
  const float e = shape.x;
#endif
  pixel low[OUTPUTS];
  pixel high[OUTPUTS];
  pixel partial[OUTPUTS];
  UNROLLED for (int j = 0; j < OUTPUTS; ++j) {
    low[j] = before[min(j + 1, OUTPUTS - 1) * PITCH];
    high[j] = after[max(j - 1, 0) * PITCH];
    partial[j] = 0.0f;
  }
  for (int tap = 0; tap < taps; ++tap) {
#if defined(WEIGHTS_FROM_TABLE)
    const float gaussian = seeds[first + tap];
#elif defined(WEIGHTS_FROM_EXP)
    const float offset = first + tap;
    const float gaussian = seeds[0] * exp(seeds[1] * offset * offset);
#else
    const float gaussian = g0;
    g0 = fma(g0, d, g0);
    d += fma(d, e, e);
#endif
    const float weight = first + tap == radius ? shape.y : gaussian;

    // Neighbours share their inputs, so the two windows slide, and a tap reads only two pixels.
    UNROLLED for (int j = OUTPUTS - 1; j > 0; --j) low[j] = low[j - 1];
    UNROLLED for (int j = 0; j < OUTPUTS - 1; ++j) high[j] = high[j + 1];
    low[0] = before[-tap * PITCH];
    high[OUTPUTS - 1] = after[(tap + OUTPUTS - 1) * PITCH];
    UNROLLED for (int j = 0; j < OUTPUTS; ++j) {
      partial[j] = fma((pixel)(weight), low[j] + high[j], partial[j]);
    }
  }
  UNROLLED for (int j = 0; j < OUTPUTS; ++j) sums[j] += partial[j];
}

// One group convolves TILE pixels in each of ACROSS lines. Output i of a line is centred on the
// input that map[i + radius] names, so the map carries the edge rule. `size` is the output's length
// and its number of lines; `skip` is how many outputs, or lines if `along_x`, came before.
static inline void convolve(const bool along_x, global const float* in, int in_width,
                            global const int* map, global float* out, int2 size, int skip,
                            int radius, constant float* seeds, float4 shape, local pixel* tile) {
  const uint item = get_local_id(0);
  const int start = get_group_id(along_x ? 0 : 1) * TILE + (along_x ? 0 : skip);
  const int first_line = get_group_id(along_x ? 1 : 0) * ACROSS;

  // In global memory, neighbouring items touch neighbouring pixels, whichever way the lines run.
  const int memory_line = along_x ? item / ALONG : item % ACROSS;
  const int memory_slot = along_x ? item % ALONG : item / ACROSS;
  const int line = min(first_line + memory_line, size.y - 1);
  local pixel* const own = tile + (item / ACROSS) * OUTPUTS * PITCH + item % ACROSS;

  pixel sums[OUTPUTS];
  UNROLLED for (int j = 0; j < OUTPUTS; ++j) sums[j] = 0.0f;

  // Outer chunks first, so that small terms meet a small sum. The tile holds the chunk's inputs
  // before the centres, then those after; for the innermost chunk the two merge.
  for (int first = max(radius - 1, 0) / CHUNK * CHUNK + 1; first > 0; first -= CHUNK) {
    const int taps = min(CHUNK, radius - first + 1);
    const int window = TILE + taps - 1;
    const int apart = 2 * first + taps - 1;
    const int second = min(apart, window);
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int i = memory_slot; i < second + window; i += ALONG) {
      const int offset = i < second ? i : i - second + apart;
      const int position = start + radius - (first + taps - 1) + offset;
      const int source = map[min(position, size.x + 2 * radius - 1)];
      const int index = along_x ? line * in_width + source : source * in_width + line;
      tile[i * PITCH + memory_line] = load(in, index);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    if (taps > 0) {
      add_taps(sums, own + (taps - 1) * PITCH, own + second * PITCH, first, taps, radius, seeds,
               shape);
    }
  }

  UNROLLED for (int j = 0; j < OUTPUTS; ++j) {
    sums[j] = fma((pixel)(shape.z), own[(min(radius, CHUNK) + j) * PITCH], sums[j]);
  }

  barrier(CLK_LOCAL_MEM_FENCE);
  UNROLLED for (int j = 0; j < OUTPUTS; ++j) own[j * PITCH] = sums[j];
  barrier(CLK_LOCAL_MEM_FENCE);
  if (first_line + memory_line >= size.y) return;
  for (int i = memory_slot; i < min(TILE, size.x - start); i += ALONG) {
    const pixel result = tile[i * PITCH + memory_line];
    const int index = along_x ? (skip + line) * size.x + start + i : (start + i) * size.y + line;
    store(result, out, index);
  }
}

kernel void convolve_rows(global const float* in, int in_width, global const int* map,
                          global float* out, int2 size, int skip, int radius, constant float* seeds,
                          float4 shape) {
  local pixel tile[TILE_STORAGE];
  convolve(true, in, in_width, map, out, size, skip, radius, seeds, shape, tile);
}

kernel void convolve_columns(global const float* in, int in_width, global const int* map,
                             global float* out, int2 size, int skip, int radius,
                             constant float* seeds, float4 shape) {
  local pixel tile[TILE_STORAGE];
  convolve(false, in, in_width, map, out, size, skip, radius, seeds, shape, tile);
}

// As in core/grid.h.
typedef struct {
  int output;
  int first;
  float weights[4];
} SplineTap;

static inline pixel interpolate(global const float* in, int first, int stride,
                                global const float* weights) {
  pixel sum = weights[0] * load(in, first);
  sum = fma((pixel)(weights[3]), load(in, first + 3 * stride), sum);
  sum = fma((pixel)(weights[1]), load(in, first + stride), sum);
  return fma((pixel)(weights[2]), load(in, first + 2 * stride), sum);
}

// One work-item makes OUTPUTS pixels of one column. `size` is the output's width and height.
static inline void enlarge(const bool along_x, global const float* in, int in_width,
                           global const SplineTap* taps, global float* out, int2 size) {
  const int x = get_global_id(0);
  const int top = get_global_id(1) * OUTPUTS;
  if (x >= size.x) return;
  for (int y = top; y < min(top + OUTPUTS, size.y); ++y) {
    global const SplineTap* tap = taps + (along_x ? x : y);
    const int first = along_x ? y * in_width + tap->first : tap->first * in_width + x;
    const pixel result = interpolate(in, first, along_x ? 1 : in_width, tap->weights);
    store(result, out, y * size.x + x);
  }
}

kernel void enlarge_rows(global const float* in, int in_width, global const SplineTap* taps,
                         global float* out, int2 size) {
  enlarge(true, in, in_width, taps, out, size);
}

kernel void enlarge_columns(global const float* in, int in_width, global const SplineTap* taps,
                            global float* out, int2 size) {
  enlarge(false, in, in_width, taps, out, size);
}
