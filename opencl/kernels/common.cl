// What all kernels share. They are OpenCL C 1.2 without doubles, and the files are joined in one.
//
// The host defines:
//   CHANNELS       floats in a pixel
//   ALPHA          1 if the last of them is alpha
//   ALONG, ACROSS  work-items of a group, along the filtered axis and across it
//   CHUNK          taps between two seeds of the recurrence
//   FUSE           fma, or mad where that would be emulated
// The benchmark may also define WEIGHTS_FROM_TABLE or WEIGHTS_FROM_EXP.

// Every pixel must round alike, wherever it lies in a group. So all fusing is spelled out.
#pragma OPENCL FP_CONTRACT OFF

#define KERNEL kernel __attribute__((reqd_work_group_size(ALONG * ACROSS, 1, 1))) void
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("unroll")
#define FOR_CHANNELS UNROLLED for (int c = 0; c < CHANNELS; ++c)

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
INLINE pixel load(global const float* from, int index) {
  from += CHANNELS * index;
#if CHANNELS == 3
  return (pixel)(from[0], from[1], from[2], 0.0f);
#elif CHANNELS == 5
  return (pixel)(from[0], from[1], from[2], from[3], from[4], 0.0f, 0.0f, 0.0f);
#else
  return *(global const pixel*)from;
#endif
}

INLINE void store(pixel value, global float* to, int index) {
  to += CHANNELS * index;
#if CHANNELS == 3
  to[0] = value.s0, to[1] = value.s1, to[2] = value.s2;
#elif CHANNELS == 5
  to[0] = value.s0, to[1] = value.s1, to[2] = value.s2, to[3] = value.s3, to[4] = value.s4;
#else
  *(global pixel*)to = value;
#endif
}

// Comparisons, since some drivers call a function for fabs(), min() and their kind.
INLINE pixel snapped_to_one(pixel value, float within) {
  return value >= 1.0f - within && value <= 1.0f + within ? (pixel)(1.0f) : value;
}

// Most kernels make one pixel for each work-item.
#define OWN_PIXEL(size)               \
  const int x = get_global_id(0);     \
  const int y = get_global_id(1);     \
  if (x >= size.x) return;            \
  const int own = y * size.x + x

// One launch may do the same to several sheets, which are its members. `members` holds a few numbers
// for each, from `listed.x` on and `listed.y` apart. Mostly they say where its sheets begin.
#define MEMBERS global const int* members, int2 listed
#define OWN_MEMBER (members + listed.x + listed.y * (int)get_global_id(2))
