// The language of formulas on a device (see core/simd/maths.cl), and a kernel for each formula.

typedef float Sample;
typedef float Constant;
typedef global float* Output;
typedef uint Bits;
typedef bool Truth;

typedef struct {
  global const float* own;
  int across;
  int down;
} Around;

INLINE Sample beside(Around sheet, int right, int down) {
  return sheet.own[right * sheet.across + down * sheet.down];
}

INLINE Sample when(Truth condition, Sample then, Sample otherwise) { return condition ? then : otherwise; }
INLINE Sample only_when(Truth condition, Sample value) { return condition ? value : 0.0f; }
INLINE Sample times_plus(Sample a, Sample b, Sample c) { return FUSE(a, b, c); }

// Comparisons, since some drivers call a function for fmin() and fmax().
INLINE Sample lesser(Sample a, Sample b) { return a < b ? a : b; }
INLINE Sample greater(Sample a, Sample b) { return a > b ? a : b; }

// Each sheet has three numbers: its first sample, and the steps to the next column and row.
#define OUTPUT(i) (sheet##i + views[3 * i] + x * views[3 * i + 1] + y * views[3 * i + 2])
#define SAMPLE(i) *OUTPUT(i)
#define AROUND(i) (Around){OUTPUT(i), views[3 * i + 1], views[3 * i + 2]}
#define CONSTANT(i) constants.s##i

#define FOR_SHEETS(each) each(0) each(1) each(2) each(3) each(4) each(5) each(6) each(7) each(8) \
                         each(9) each(10) each(11)
#define SHEET_PARAMETER(i) global float* sheet##i,

// A sheet has one channel, so only the program for grey has these kernels.
#if CHANNELS == 1 && !ALPHA
#define LISTED_FORMULA(name, operands)                                                     \
  KERNEL name##_kernel(FOR_SHEETS(SHEET_PARAMETER) float8 constants, int2 size, MEMBERS) { \
    OWN_PIXEL(size);                                                                       \
    global const int* const views = OWN_MEMBER;                                            \
    name operands;                                                                         \
  }
#else
#define LISTED_FORMULA(name, operands)
#endif
