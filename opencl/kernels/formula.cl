// Makes a kernel of each formula: see core/simd/formula.h. Only the program for grey has them.

#define FOR_SHEETS(each) each(0) each(1) each(2) each(3) each(4) each(5) each(6) each(7) each(8) \
                         each(9) each(10) each(11)
#define SHEET_PARAMETER(i) global float* sheet##i,
#define OWN_SAMPLE(i) sheet##i + views[i].x + x * views[i].y + y * views[i].z,
#define FORMULA_HEAD(name) \
  INLINE void name##_at(FOR_SHEETS(SHEET_PARAMETER) constant int4* views, float8 constants)

// A view holds a sheet's first sample, and the steps to the next column and to the next row.
#if CHANNELS == 1 && !ALPHA
#define FORMULA(name)                                                                             \
  FORMULA_HEAD(name);                                                                             \
  KERNEL name(FOR_SHEETS(SHEET_PARAMETER) constant int4* views, float8 constants, int2 size) {    \
    OWN_PIXEL(size);                                                                              \
    name##_at(FOR_SHEETS(OWN_SAMPLE) views, constants);                                           \
  }                                                                                               \
  FORMULA_HEAD(name)
#else
#define FORMULA(name) FORMULA_HEAD(name)
#endif
#define BESIDE(i, right, down) sheet##i[(right) * views[i].y + (down) * views[i].z]
#define CONSTANT(i) constants.s##i
