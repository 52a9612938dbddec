// The language of formulas in C++: see maths.cl. A Sample is a whole vector here, so a formula is
// vector code whatever the compiler makes of loops.
#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE::formulas {

using Unsigned = hn::RebindToUnsigned<Floats>;

// A number converts by itself, and fills all lanes.
struct Sample {
  HWY_INLINE Sample(Vector each) : lanes(each) {}
  HWY_INLINE Sample(float all) : lanes(splat(all)) {}

  Vector lanes;
};

struct Bits {
  HWY_INLINE Bits(hn::Vec<Unsigned> each) : lanes(each) {}
  HWY_INLINE Bits(std::uint32_t all) : lanes(hn::Set(Unsigned(), all)) {}

  hn::Vec<Unsigned> lanes;
};

// It does not convert to bool, so `if` and `?:` on a sample do not compile.
struct Truth {
  hn::Mask<Floats> lanes;
};

struct Around {
  const float* own;
  Coord stride;
};

using Output = Sample*;
using Constant = Sample;

HWY_INLINE Sample beside(Around sheet, int right, int down) {
  return load(sheet.own + right + (down * sheet.stride));
}

HWY_INLINE Sample operator-(Sample a) { return hn::Neg(a.lanes); }
HWY_INLINE Sample operator+(Sample a, Sample b) { return hn::Add(a.lanes, b.lanes); }
HWY_INLINE Sample operator-(Sample a, Sample b) { return hn::Sub(a.lanes, b.lanes); }
HWY_INLINE Sample operator*(Sample a, Sample b) { return hn::Mul(a.lanes, b.lanes); }
HWY_INLINE Sample operator/(Sample a, Sample b) { return hn::Div(a.lanes, b.lanes); }
HWY_INLINE void operator+=(Sample& a, Sample b) { a = a + b; }
HWY_INLINE void operator*=(Sample& a, Sample b) { a = a * b; }

HWY_INLINE Truth operator<(Sample a, Sample b) { return {hn::Lt(a.lanes, b.lanes)}; }
HWY_INLINE Truth operator>(Sample a, Sample b) { return {hn::Gt(a.lanes, b.lanes)}; }
HWY_INLINE Truth operator<=(Sample a, Sample b) { return {hn::Le(a.lanes, b.lanes)}; }
HWY_INLINE Truth operator>=(Sample a, Sample b) { return {hn::Ge(a.lanes, b.lanes)}; }
HWY_INLINE Truth operator==(Sample a, Sample b) { return {hn::Eq(a.lanes, b.lanes)}; }
HWY_INLINE Truth operator&(Truth a, Truth b) { return {hn::And(a.lanes, b.lanes)}; }
HWY_INLINE Truth operator|(Truth a, Truth b) { return {hn::Or(a.lanes, b.lanes)}; }

HWY_INLINE Sample when(Truth condition, Sample then, Sample otherwise) {
  return hn::IfThenElse(condition.lanes, then.lanes, otherwise.lanes);
}

HWY_INLINE Sample only_when(Truth condition, Sample value) {
  return hn::IfThenElseZero(condition.lanes, value.lanes);
}

HWY_INLINE Sample lesser(Sample a, Sample b) { return hn::Min(a.lanes, b.lanes); }
HWY_INLINE Sample greater(Sample a, Sample b) { return hn::Max(a.lanes, b.lanes); }
HWY_INLINE Sample fabs(Sample a) { return hn::Abs(a.lanes); }
HWY_INLINE Sample sqrt(Sample a) { return hn::Sqrt(a.lanes); }

HWY_INLINE Sample times_plus(Sample a, Sample b, Sample c) {
  return hn::MulAdd(a.lanes, b.lanes, c.lanes);
}

HWY_INLINE Bits as_uint(Sample a) { return hn::BitCast(Unsigned(), a.lanes); }
HWY_INLINE Sample as_float(Bits a) { return hn::BitCast(Floats(), a.lanes); }
HWY_INLINE Bits operator+(Bits a, Bits b) { return hn::Add(a.lanes, b.lanes); }
HWY_INLINE Bits operator-(Bits a, Bits b) { return hn::Sub(a.lanes, b.lanes); }
HWY_INLINE Bits operator<<(Bits a, int by) { return hn::ShiftLeftSame(a.lanes, by); }
HWY_INLINE Bits operator>>(Bits a, int by) { return hn::ShiftRightSame(a.lanes, by); }

}  // namespace incgauss::HWY_NAMESPACE::formulas
HWY_AFTER_NAMESPACE();
