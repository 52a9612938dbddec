// Shrinking, halving and enlarging, from the tables of core/tables/taps.h.

typedef struct {
  int first;
  int count;
  int first_weight;
} TapsOutput;

// Longer sums are split, since a float's rounding errors grow with the number of terms.
#define PARTIAL_SUM 32

INLINE pixel with_four_taps(pixel sum, global const float* in, int at, int stride,
                            global const float* weights) {
  UNROLLED for (int i = 0; i < 4; ++i) sum = FUSE((pixel)(weights[i]), load(in, at + i * stride), sum);
  return sum;
}

// `in_strides` leads from one input of an output to the next, and from one line to the next.
KERNEL resample(global const float* in, int2 in_strides, int along_x,
                global const TapsOutput* outputs, global const float* weights, global float* out,
                int2 size, MEMBERS) {
  OWN_PIXEL(size);
  in += OWN_MEMBER[0];
  out += OWN_MEMBER[1];
  const TapsOutput taps = outputs[along_x ? x : y];
  int at = (along_x ? y : x) * in_strides.y + taps.first * in_strides.x;
  weights += taps.first_weight;
  pixel sum = 0.0f;
  if (taps.count == 4) {  // enlarging
    sum = with_four_taps(sum, in, at, in_strides.x, weights);
  } else if (taps.count == 8) {  // halving
    sum = with_four_taps(sum, in, at, in_strides.x, weights);
    sum = with_four_taps(sum, in, at + 4 * in_strides.x, in_strides.x, weights + 4);
  } else {
    for (int i = 0; i < taps.count;) {
      pixel partial = 0.0f;
      for (int left = PARTIAL_SUM; left > 0 && i < taps.count; --left, ++i, at += in_strides.x) {
        partial = FUSE((pixel)(weights[i]), load(in, at), partial);
      }
      sum += partial;
    }
  }
  store(sum, out, own);
}
