// A formula says what becomes of one sample. It is a function in a .cl file, which is OpenCL C and
// C++ at once, so both backends run the same lines. maths.cl describes that language.
//
// The build lists all formulas. This header makes a value of each, such as formulas::quotient,
// whose type says which operands it takes.
#pragma once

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

// A formula as a backend sees it, once its operands have been checked.
struct AnyFormula {
  void run(const Operands& operands, const Simd& simd) const { simd.formulas[number](operands); }

  const char* kernel;
  int number;
};

// The two kinds of operand. A formula's sheets come before its constants.
struct TakesSheet {};
struct TakesConstant {};

template <typename Kind, typename View>
using Argument = std::conditional_t<std::is_same_v<Kind, TakesSheet>, const View&, float>;

// The arguments of one call, sorted by kind. `View` is how the caller holds a sheet.
template <typename View>
struct Arguments {
  explicit Arguments(const auto&... all) { (add(all), ...); }

  void add(const View& sheet) { sheets[sheet_count++] = sheet; }
  void add(float constant) { constants[constant_count++] = constant; }

  std::array<View, kMostSheets> sheets{};
  Constants constants{};
  std::size_t sheet_count = 0;
  std::size_t constant_count = 0;
};

template <typename... Kinds>
struct Formula : AnyFormula {
  static_assert((std::is_same_v<Kinds, TakesSheet> + ...) <= kMostSheets);
  static_assert((std::is_same_v<Kinds, TakesConstant> + ...) <= std::tuple_size_v<Constants>);

  // Runs it on the host's own memory.
  void on_rows(const Simd& simd, Coord width, Coord height,
               Argument<Kinds, Rows<float>>... operands) const {
    const Arguments<Rows<float>> sorted(operands...);
    run({sorted.sheets, sorted.constants, width, height}, simd);
  }
};

namespace formulas {

enum class Number : std::uint8_t {
#define LISTED_FORMULA(name, operands) name,
#include "core/formula_list.inc"
#undef LISTED_FORMULA
};

template <typename... Kinds>
Formula<Kinds...> taking(Kinds...);

#define OUTPUT(index) TakesSheet()
#define SAMPLE(index) TakesSheet()
#define AROUND(index) TakesSheet()
#define CONSTANT(index) TakesConstant()
// NOLINTBEGIN(bugprone-macro-parentheses): this declares `name`
#define LISTED_FORMULA(name, operands)             \
  inline constexpr decltype(taking operands) name{ \
      {#name "_kernel", static_cast<int>(Number::name)}};
// NOLINTEND(bugprone-macro-parentheses)
#include "core/formula_list.inc"
#undef OUTPUT
#undef SAMPLE
#undef AROUND
#undef CONSTANT
#undef LISTED_FORMULA

}  // namespace formulas
}  // namespace incgauss
