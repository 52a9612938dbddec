// Makes a loop of each formula, for each instruction set.
#include <cfloat>

#include "core/simd/formula.h"
#include "core/simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/simd/formulas.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/simd/sample-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {
namespace formulas {

#define INLINE HWY_INLINE
#include "core/formula_texts.inc"

// One row of the operands. As a local copy, it can stay in registers.
struct Row {
  float* sheets[kMostSheets];
  Coord strides[kMostSheets];
  float constants[std::tuple_size_v<Constants>];
};

// Lends a formula the samples of a sheet, and stores them when the call is over.
class Changed {
 public:
  HWY_INLINE explicit Changed(float* place) : place_(place), value_(load(place)) {}
  Changed(const Changed&) = delete;
  Changed& operator=(const Changed&) = delete;
  HWY_INLINE ~Changed() { store(value_.lanes, place_); }

  HWY_INLINE Output lent() { return &value_; }

 private:
  float* place_;
  Sample value_;
};

// tests/core/vector-formulas looks for these functions in the compiler's output.
template <typename Call>
void formula_loop(const Operands& operands) {
  const Coord width = round_up(operands.width, kWidestVector);
  Row row;
  std::ranges::copy(operands.constants, row.constants);
  for (Coord y = 0; y < operands.height; ++y) {
    INCGAUSS_FULLY_UNROLLED for (int i = 0; i < kMostSheets; ++i) {
      row.sheets[i] = operands.sheets[i][y];
      row.strides[i] = operands.sheets[i].stride;
    }
    for (Coord x = 0; x < width; x += kLanes) Call::at(row, x);
  }
}

#define OUTPUT(index) Changed(row.sheets[index] + x).lent()
#define SAMPLE(index) load(row.sheets[index] + x)
#define AROUND(index) (Around{row.sheets[index] + x, row.strides[index]})
#define CONSTANT(index) row.constants[index]
#define LISTED_FORMULA(name, operands)                                    \
  struct name##_call {                                                    \
    static HWY_INLINE void at(const Row& row, Coord x) { name operands; } \
  };
#include "core/formula_list.inc"
#undef LISTED_FORMULA

}  // namespace formulas

extern const Simd::FormulaLoop kFormulaLoops[];
const Simd::FormulaLoop kFormulaLoops[] = {
#define LISTED_FORMULA(name, operands) formulas::formula_loop<formulas::name##_call>,
#include "core/formula_list.inc"
#undef LISTED_FORMULA
};

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
