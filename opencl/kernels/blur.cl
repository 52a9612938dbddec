// The plain Gaussian, one axis at a time.

#define OUTPUTS 4  // of one work-item, and the taps in one turn of its loop
#define TILE (ALONG * OUTPUTS)
#define PITCH (ACROSS + 1)  // odd, so that a line of the tile spreads over the memory banks

// Turkowski's recurrence g0 *= g1, g1 *= g2, carried out on d = g1 - 1 and e = g2 - 1, which keep
// the bits that quotients near 1 would lose.
typedef struct {
  float g0;
  float d;
  float e;
} Quotients;

INLINE float next_weight(Quotients* q, int tap, constant float* seeds) {
#if defined(WEIGHTS_FROM_TABLE)
  return seeds[tap];
#elif defined(WEIGHTS_FROM_EXP)
  return seeds[0] * exp(seeds[1] * tap * tap);
#else
  const float weight = q->g0;
  q->g0 = FUSE(q->g0, q->d, q->g0);
  q->d += FUSE(q->d, q->e, q->e);
  return weight;
#endif
}

// Neighbouring outputs share their inputs, so a tap reads only two pixels. They take the places of
// the two that are done with, and after four taps all are back where they began: nothing is moved.
INLINE void add_four_taps(pixel* sums, pixel* low, pixel* high, local const pixel* before,
                          local const pixel* after, float4 weights) {
  const float each[] = {weights.s0, weights.s1, weights.s2, weights.s3};
  UNROLLED for (int tap = 0; tap < OUTPUTS; ++tap) {
    low[-tap & 3] = before[-tap * PITCH];
    high[(tap + 3) & 3] = after[(tap + 3) * PITCH];
    UNROLLED for (int j = 0; j < OUTPUTS; ++j) {
      sums[j] = FUSE((pixel)(each[tap]), low[(j - tap) & 3] + high[(j + tap) & 3], sums[j]);
    }
  }
}

INLINE float4 next_four_weights(Quotients* q, int tap, constant float* seeds) {
  float4 weights;
  weights.s0 = next_weight(q, tap, seeds);
  weights.s1 = next_weight(q, tap + 1, seeds);
  weights.s2 = next_weight(q, tap + 2, seeds);
  weights.s3 = next_weight(q, tap + 3, seeds);
  return weights;
}

// Adds the taps from `tap` to before `end` for OUTPUTS neighbouring pixels. `before` and `after`
// point at the first pixel's innermost pair. `rim_shares` scales the weights: four ones for
// the taps before `rim`, which spare the loop a branch, and then the last eight.
INLINE void add_taps(pixel* sums, local const pixel* before, local const pixel* after, int tap,
                     int end, int rim, constant float* seeds, float e, constant float4* rim_shares) {
#if defined(WEIGHTS_FROM_TABLE) || defined(WEIGHTS_FROM_EXP)
  Quotients q = {0.0f, 0.0f, 0.0f};
#else
  Quotients q = {seeds[2 * (tap / CHUNK)], seeds[2 * (tap / CHUNK) + 1], e};
#endif
  pixel low[OUTPUTS];
  pixel high[OUTPUTS];
  UNROLLED for (int j = 1; j < OUTPUTS; ++j) {
    low[j] = before[j * PITCH];
    high[j - 1] = after[(j - 1) * PITCH];
  }
  _Pragma("unroll 1") for (; tap < end; tap += 4, before -= 4 * PITCH, after += 4 * PITCH) {
    const float4 shares = rim_shares[(uint)max(tap - rim + 4, 0) >> 2];
    add_four_taps(sums, low, high, before, after, next_four_weights(&q, tap, seeds) * shares);
  }
}

// One group convolves TILE pixels in each of ACROSS lines. Output i of a line is centred on the
// input that map[i + radius] names, so the map carries the edge rule. `size` is the output's length
// and its number of lines, and `skip` how many lines came before. The radius is rounded up to a
// multiple of four. `shape` holds e and the centre's weight.
//
// `tile` is as long as the radius needs: see tile_bytes() in program.cc.
INLINE void convolve(const bool along_x, const bool is_long, global const float* in, int in_width,
                     global const int* map, global float* out, int2 size, int skip, int radius,
                     constant float* seeds, constant float4* rim_shares, float2 shape,
                     local pixel* tile) {
  const uint item = get_local_id(0);
  // Unlike get_group_id(), these count the groups of earlier launches.
  const int2 group = (int2)((uint)get_global_id(0) / (ALONG * ACROSS), get_global_id(1));
  const int start = (along_x ? group.x : group.y) * TILE;
  const int first_line = (along_x ? group.y : group.x) * ACROSS;

  // In global memory, neighbouring items touch neighbouring pixels, whichever way the lines run.
  const int memory_line = along_x ? item / ALONG : item % ACROSS;
  const int memory_slot = along_x ? item % ALONG : item / ACROSS;
  const int line = min(first_line + memory_line, size.y - 1);
  const int last_position = size.x + 2 * radius - 1;
  local pixel* const own = tile + (item / ACROSS) * OUTPUTS * PITCH + item % ACROSS;

  pixel sums[OUTPUTS];
  UNROLLED for (int j = 0; j < OUTPUTS; ++j) sums[j] = 0.0f;

  // Outer chunks first, so that small terms meet a small sum. The tile holds the chunk's inputs
  // before the centres, then those after; for the innermost chunk the two merge.
  for (int first = is_long ? (radius - 1) / CHUNK * CHUNK + 1 : 1; first > 0; first -= CHUNK) {
    const int taps = min(CHUNK, radius - first + 1);
    const int window = TILE + taps - 1;
    const int apart = 2 * first + taps - 1;
    const int second = min(apart, window);
    if (is_long) barrier(CLK_LOCAL_MEM_FENCE);
    for (int i = memory_slot; i < second + window; i += ALONG) {
      const int offset = i < second ? i : i - second + apart;
      const int source = map[min(start + radius - (first + taps - 1) + offset, last_position)];
      tile[i * PITCH + memory_line] =
          load(in, along_x ? line * in_width + source : source * in_width + line);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    pixel partial[OUTPUTS];
    UNROLLED for (int j = 0; j < OUTPUTS; ++j) partial[j] = 0.0f;
    add_taps(partial, own + (taps - 1) * PITCH, own + second * PITCH, first, first + taps,
             radius - 7, seeds, shape.x, rim_shares);
    UNROLLED for (int j = 0; j < OUTPUTS; ++j) sums[j] = is_long ? sums[j] + partial[j] : partial[j];
  }

  UNROLLED for (int j = 0; j < OUTPUTS; ++j) {
    sums[j] = FUSE((pixel)(shape.y), own[(min(radius, CHUNK) + j) * PITCH], sums[j]);
  }

  // A column's items already lie side by side in memory; a row's trade places through the tile.
  if (!along_x) {
    const int first = start + memory_slot * OUTPUTS;
    UNROLLED for (int j = 0; j < OUTPUTS; ++j) {
      if (first + j < size.x && first_line + memory_line < size.y) {
        store(sums[j], out, (first + j) * size.y + line);
      }
    }
    return;
  }
  barrier(CLK_LOCAL_MEM_FENCE);
  UNROLLED for (int j = 0; j < OUTPUTS; ++j) own[j * PITCH] = sums[j];
  barrier(CLK_LOCAL_MEM_FENCE);
  if (first_line + memory_line >= size.y) return;
  for (int i = memory_slot; i < min(TILE, size.x - start); i += ALONG) {
    store(tile[i * PITCH + memory_line], out, (skip + line) * size.x + start + i);
  }
}

// A radius of up to one chunk needs no second set of sums, which saves a fifth of the registers.
#define CONVOLVE(name, along_x, is_long)                                                           \
  KERNEL name(global const float* in, int in_width, global const int* map, global float* out,      \
              int2 size, int skip, int radius, constant float* seeds, constant float4* rim_shares, \
              float2 shape, local pixel* tile, MEMBERS) {                                          \
    convolve(along_x, is_long, in + OWN_MEMBER[0], in_width, map, out + OWN_MEMBER[1], size, skip, \
             radius, seeds, rim_shares, shape, tile);                                              \
  }

CONVOLVE(convolve_rows, true, false)
CONVOLVE(convolve_columns, false, false)
CONVOLVE(convolve_long_rows, true, true)
CONVOLVE(convolve_long_columns, false, true)
