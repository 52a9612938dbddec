// Evaluates a PowerLaw. Highway includes this file once for each target.
#if defined(INCGAUSS_POWER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef INCGAUSS_POWER_INL_H
#undef INCGAUSS_POWER_INL_H
#else
#define INCGAUSS_POWER_INL_H
#endif

#include <bit>
#include <cmath>

#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Two vectors must hold the powers of 64 exponents between them.
constexpr bool kComputesPowers = kLanes >= 8;

// Compilers would otherwise finish one chain of a bundle before they begin the next.
HWY_INLINE void keep_in_order([[maybe_unused]] Vector& value) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
  asm volatile("" : "+v"(value.raw));
#endif
}

// Alpha stays on the toe throughout, with a slope of its own. A vector must hold whole pixels, or
// there must be no alpha.
class LaneLaw {
 public:
  HWY_INLINE LaneLaw(const PowerLaw& law, Layout layout, double alpha_slope) {
    constexpr Coord kExponentOfOne = 127;
    HWY_ALIGN float lanes[5][kLanes];
    for (int lane = 0; lane < kLanes; ++lane) {
      const bool is_alpha = lane % layout.channels() == layout.colors;
      lanes[0][lane] = is_alpha ? INFINITY : law.toe_end;
      const double slope = is_alpha ? alpha_slope : law.slope;
      // Cut off by its bits, since GCC 12's vectoriser drops a rounding to float and back.
      const auto coarse = std::bit_cast<double>(std::bit_cast<std::int64_t>(slope) & -(1 << 29));
      lanes[1][lane] = static_cast<float>(coarse);
      lanes[4][lane] = static_cast<float>(slope - coarse);
      lanes[2][lane] = law.of_octaves[kLanes - 1 - lane];
      lanes[3][lane] =
          law.of_octaves[floor_mod((kExponentOfOne / kLanes - lane) * kLanes, PowerLaw::kOctaves)];
    }
    toe_end_ = load(lanes[0]);
    slope_ = load(lanes[1]);
    slope_rest_ = load(lanes[4]);
    of_low_bits_ = load(lanes[2]);
    of_high_bits_ = load(lanes[3]);
    for (int i = 0; i <= PowerLaw::kDegree; ++i) of_fraction_[i] = splat(law.of_fraction[i]);
    scale_ = splat(law.scale);
    offset_ = splat(law.offset);
  }

  // Rounded once, so that alpha comes out as a division would give it.
  [[nodiscard]] HWY_INLINE Vector toe(Vector x) const {
    return hn::MulAdd(x, slope_, hn::Mul(x, slope_rest_));
  }

  [[nodiscard]] HWY_INLINE Quad decoded(const Quad& codes) const {
    const Quad powers = powers_of(
        codes.each([&](Vector code) HWY_ATTR { return hn::MulAdd(code, scale_, offset_); }));
    return Quad::fetch(
        [&](Coord i) HWY_ATTR {
          return hn::IfThenElse(hn::Lt(codes.v[i], toe_end_), toe(codes.v[i]), powers.v[i]);
        },
        0);
  }

  [[nodiscard]] HWY_INLINE Quad encoded(const Quad& values) const {
    const Quad powers = powers_of(values);
    return Quad::fetch(
        [&](Coord i) HWY_ATTR {
          return hn::IfThenElse(hn::Lt(values.v[i], toe_end_), hn::Mul(values.v[i], slope_),
                                hn::MulAdd(powers.v[i], scale_, offset_));
        },
        0);
  }

 private:
  // Four at a time, since each is one long chain. x86 looks only at the low bits of a lane's index.
  [[nodiscard]] HWY_INLINE Quad powers_of(const Quad& bases) const {
    constexpr int kFractionBits = 23;
    const Quad t = bases.each([](Vector base) HWY_ATTR {
      const Vector fraction_mask = hn::BitCast(Floats(), hn::Set(Ints(), (1 << kFractionBits) - 1));
      return hn::Sub(hn::OrAnd(splat(1), base, fraction_mask), splat(1));
    });
    Quad sums = t.each([&](Vector) HWY_ATTR { return of_fraction_[PowerLaw::kDegree]; });
    INCGAUSS_UNROLLED for (int term = PowerLaw::kDegree - 1; term >= 0; --term) {
      INCGAUSS_UNROLLED for (int i = 0; i < 4; ++i) {
        sums.v[i] = hn::MulAdd(sums.v[i], t.v[i], of_fraction_[term]);
        keep_in_order(sums.v[i]);
      }
    }
    const auto look_up = [](Vector table, hn::Vec<Ints> index) HWY_ATTR {
      return hn::TableLookupLanes(table, hn::IndicesFromVec(Floats(), index));
    };
    return Quad::fetch(
        [&](Coord i) HWY_ATTR {
          constexpr int kHighBits = kFractionBits + std::countr_zero(std::size_t{kLanes});
          const auto bits = hn::BitCast(Ints(), bases.v[i]);
          return hn::Mul(sums.v[i],
                         hn::Mul(look_up(of_low_bits_, hn::ShiftRight<kFractionBits>(bits)),
                                 look_up(of_high_bits_, hn::ShiftRight<kHighBits>(bits))));
        },
        0);
  }

  Vector toe_end_, slope_, slope_rest_, scale_, offset_, of_low_bits_, of_high_bits_;
  Vector of_fraction_[PowerLaw::kDegree + 1];
};

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
