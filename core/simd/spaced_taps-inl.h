// The tap loop for inputs whose distance is a constant.
#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// On x86, reading an operand from memory is free. This hides the pointer from the compiler, which
// then reads an input again and does not spend a register on it.
HWY_INLINE void read_anew([[maybe_unused]] const float*& inputs) {
#if HWY_ARCH_X86
  asm volatile("" : "+r"(inputs));
#endif
}

// Adds the taps from `last` down to neighbouring outputs. An input before the centres serves all of
// them from one register. The sums are no Bundle, of which GCC would keep some in memory.
template <int kTaps, Coord kStride, int kOutputs, typename Inputs>
HWY_INLINE void add_taps(Vector (&sums)[kOutputs], const Inputs& input, const float* weights,
                         Coord last) {
  Vector weight[kTaps];
  INCGAUSS_UNROLLED for (int i = 0; i < kTaps; ++i) weight[i] = splat(weights[last - i]);
  const float* before = input(-last);
  const float* after = input(last - kTaps + 1);
  read_anew(before);
  INCGAUSS_FULLY_UNROLLED for (int at = 0; at < kOutputs + kTaps - 1; ++at) {
    Vector shared = load(before + (at * kStride));
    keep_in_order(shared);
    INCGAUSS_UNROLLED for (int i = 0; i < kTaps; ++i) {
      const int j = at - i;
      if (j < 0 || j >= kOutputs) continue;
      read_anew(after);
      const Vector pair = hn::Add(shared, load(after + ((j + kTaps - 1 - i) * kStride)));
      sums[j] = hn::MulAdd(weight[i], pair, sums[j]);
      keep_in_order(sums[j]);
    }
  }
}

// Small terms first.
template <Coord kStride, int kOutputs, typename Inputs>
HWY_INLINE void sum_taps(Vector (&sums)[kOutputs], const Inputs& input, const float* weights,
                         Coord count, Coord last) {
  INCGAUSS_FULLY_UNROLLED for (Vector& sum : sums) sum = splat(0);
  if ((count & 1) != 0) add_taps<1, kStride>(sums, input, weights, last);
  if ((count & 2) != 0) add_taps<2, kStride>(sums, input, weights, last - (count & 1));
  for (Coord tap = last - (count & 3); tap > last - count; tap -= 4)
    add_taps<4, kStride>(sums, input, weights, tap);
}

// Neighbouring outputs, from the centre at `input(0)` on. From any input(i) on, kOutputs + 3 inputs
// must lie kStride apart. `kLong` says that the sum must be split.
template <Coord kStride, int kOutputs, bool kLong, typename Inputs>
HWY_INLINE void convolve_spaced(const Inputs& input, const float* weights, Coord radius,
                                Rows<float> out) {
  Vector sums[kOutputs];
  sum_taps<kStride>(sums, input, weights, kLong ? kTapsPerPartialSum : radius, radius);
  for (Coord last = radius - kTapsPerPartialSum; kLong && last > 0; last -= kTapsPerPartialSum) {
    Vector more[kOutputs];
    sum_taps<kStride>(more, input, weights, HWY_MIN(last, kTapsPerPartialSum), last);
    INCGAUSS_FULLY_UNROLLED for (int j = 0; j < kOutputs; ++j) sums[j] = hn::Add(sums[j], more[j]);
  }
  const float* centres = input(0);
  const Vector centre = splat(weights[0]);
  INCGAUSS_FULLY_UNROLLED for (int j = 0; j < kOutputs; ++j)
      store(hn::MulAdd(centre, load(centres + (j * kStride)), sums[j]), out[j]);
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
