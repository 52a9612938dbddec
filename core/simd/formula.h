// A formula says what becomes of one sample. Its text, a .cl file, is OpenCL C and C++ at once, so
// both backends run the same lines. Here the compiler makes a vector loop of it.
#pragma once

#include <bit>
#include <cfloat>
#include <cmath>

#include "core/simd/simd.h"

namespace incgauss {

inline constexpr int kMostSheets = 12;
using Constants = std::array<float, 8>;

// A formula overruns its rows, up to a multiple of kWidestVector.
struct Operands {
  std::array<Rows<float>, kMostSheets> sheets;
  Constants constants;
  Coord width;
  Coord height;
};

struct Formula {
  const char* name;  // of its kernel
  void (*run)(const Operands&, const Simd&);
};

namespace formulas {

struct Place {
  float* rows[kMostSheets];
  Coord strides[kMostSheets];
  float constants[std::tuple_size_v<Constants>];
};

template <typename Body>
[[gnu::always_inline]] inline void for_each_place(const Operands& operands) {
  const Coord width = round_up(operands.width, kWidestVector);
  Place place;
  std::ranges::copy(operands.constants, place.constants);
  for (Coord y = 0; y < operands.height; ++y) {
#pragma GCC unroll 12
    for (int i = 0; i < kMostSheets; ++i) {
      place.rows[i] = operands.sheets[i][y];
      place.strides[i] = operands.sheets[i].stride;
    }
#ifdef __clang__
#pragma clang loop vectorize(assume_safety)
#else
#pragma GCC ivdep
#endif
    for (Coord x = 0; x < width; ++x) Body::at(place, x);
  }
}

#ifdef __x86_64__
template <typename Body>
[[gnu::target("avx512f,avx512vl,avx512dq,avx512bw")]] void with_avx512(const Operands& operands) {
  for_each_place<Body>(operands);
}

template <typename Body>
[[gnu::target("avx2")]] void with_avx2(const Operands& operands) {
  for_each_place<Body>(operands);
}
#endif

template <typename Body>
void run(const Operands& operands, [[maybe_unused]] const Simd& simd) {
#ifdef __x86_64__
  if (simd.lanes == 16) return with_avx512<Body>(operands);
  if (simd.lanes == 8) return with_avx2<Body>(operands);
#endif
  for_each_place<Body>(operands);
}

// What opencl/kernels/formula.cl defines for a device.
#define FORMULA(name)                                                         \
  struct name##_body {                                                        \
    [[gnu::always_inline]] static inline void at(const Place& here, Coord x); \
  };                                                                          \
  inline constexpr Formula name{#name, run<name##_body>};                     \
  void name##_body::at(const Place& here, Coord x)
#define BESIDE(sheet, right, down) here.rows[sheet][x + (right) + ((down) * here.strides[sheet])]
#define CONSTANT(index) here.constants[index]
#define INLINE [[gnu::always_inline]] inline

using uint = std::uint32_t;
using std::fabs;
using std::sqrt;
INLINE float as_float(uint bits) { return std::bit_cast<float>(bits); }
INLINE uint as_uint(float value) { return std::bit_cast<uint>(value); }

#include "core/simd/maths.cl"

}  // namespace formulas
}  // namespace incgauss
