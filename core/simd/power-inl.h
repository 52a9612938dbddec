// Evaluates a PowerLaw. A float is a fraction times a power of two. The fraction's power comes from
// a polynomial, and that of the rest from a small table that fits in registers.
#include <bit>
#include <cmath>

#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Two vectors must hold the powers of 64 exponents between them.
constexpr bool kComputesPowers = kLanes >= 8;

// x86 looks only at the low bits of a lane's index.
template <int kShift>
HWY_INLINE Vector look_up(Vector table, Vector base) {
  const auto index = hn::ShiftRight<kShift>(hn::BitCast(Ints(), base));
  return hn::TableLookupLanes(table, hn::IndicesFromVec(Floats(), index));
}

// Alpha stays on the toe throughout, with a slope of its own. A vector must hold whole pixels, or
// there must be no alpha.
class LaneLaw {
 public:
  HWY_INLINE LaneLaw(const PowerLaw& law, Layout layout, double alpha_slope)
      : has_many_octaves_(law.octaves > kLanes) {
    // Where pixels are of another size, the law is straight and the same as alpha's.
    const auto channel = hn::And(hn::Iota(Ints(), 0), hn::Set(Ints(), layout.channels() - 1));
    const auto is_alpha = hn::RebindMask(Floats(), hn::Eq(channel, hn::Set(Ints(), layout.colors)));
    const auto by_channel = [&](double of_alpha, double of_colour) HWY_ATTR {
      return hn::IfThenElse(is_alpha, splat(static_cast<float>(of_alpha)),
                            splat(static_cast<float>(of_colour)));
    };
    // Cut off by its bits, since GCC 12's vectoriser drops a rounding to float and back.
    const auto coarse = [](double slope) {
      return std::bit_cast<double>(std::bit_cast<std::int64_t>(slope) & -(1 << 29));
    };
    toe_end_ = by_channel(INFINITY, law.toe_end);
    slope_ = by_channel(coarse(alpha_slope), coarse(law.slope));
    slope_rest_ = by_channel(alpha_slope - coarse(alpha_slope), law.slope - coarse(law.slope));
    constexpr Coord kExponentOfOne = 127;
    HWY_ALIGN float of_high_bits[kLanes];
    INCGAUSS_UNROLLED for (int lane = 0; lane < kLanes; ++lane) of_high_bits[lane] =
        law.of_octaves[floor_mod((kExponentOfOne / kLanes - lane) * kLanes, PowerLaw::kOctaves)];
    of_high_bits_ = load(of_high_bits);
    of_low_bits_ = hn::Reverse(Floats(), load(law.of_octaves.data()));
    for (int i = 0; i <= PowerLaw::kDegree; ++i) of_fraction_[i] = splat(law.of_fraction[i]);
    scale_ = splat(law.scale);
    offset_ = splat(law.offset);
  }

  // Rounded once, so that alpha comes out as a division would give it.
  [[nodiscard]] HWY_INLINE Vector toe(Vector x) const {
    return hn::MulAdd(x, slope_, hn::Mul(x, slope_rest_));
  }

  [[nodiscard]] HWY_INLINE Quad decoded(const Quad& codes) const {
    const auto base = [&](Coord i) HWY_ATTR { return hn::MulAdd(codes.v[i], scale_, offset_); };
    Vector fractions[4];
    of_fractions(base, fractions);
    return Quad::fetch(
        [&](Coord i) HWY_ATTR {
          return hn::IfThenElse(hn::Lt(codes.v[i], toe_end_), toe(codes.v[i]),
                                hn::Mul(fractions[i], of_octave(base(i), of_low_bits_)));
        },
        0);
  }

  [[nodiscard]] HWY_INLINE Quad encoded(const Quad& values) const {
    Vector fractions[4];
    of_fractions([&](Coord i) HWY_ATTR { return values.v[i]; }, fractions);
    return Quad::fetch(
        [&](Coord i) HWY_ATTR {
          const Vector octave = of_octave(values.v[i], hn::Mul(of_low_bits_, scale_));
          return hn::IfThenElse(hn::Lt(values.v[i], toe_end_), hn::Mul(values.v[i], slope_),
                                hn::MulAdd(fractions[i], octave, offset_));
        },
        0);
  }

 private:
  static constexpr int kFractionBits = 23;

  // Four at a time, since each is one long chain.
  template <typename Bases>
  HWY_INLINE void of_fractions(const Bases& base, Vector* sums) const {
    const Vector fraction_mask = hn::BitCast(Floats(), hn::Set(Ints(), (1 << kFractionBits) - 1));
    INCGAUSS_UNROLLED for (int i = 0; i < 4; ++i) sums[i] = of_fraction_[PowerLaw::kDegree];
    INCGAUSS_UNROLLED for (int term = PowerLaw::kDegree - 1; term >= 0; --term) {
      INCGAUSS_UNROLLED for (int i = 0; i < 4; ++i) {
        const Vector t = hn::Sub(hn::OrAnd(splat(1), base(i), fraction_mask), splat(1));
        Vector sum = hn::MulAdd(sums[i], t, of_fraction_[term]);
        keep_in_order(sum);
        sums[i] = sum;
      }
    }
  }

  [[nodiscard]] HWY_INLINE Vector of_octave(Vector base, Vector of_low_bits) const {
    constexpr int kHighBits = kFractionBits + std::countr_zero(std::size_t{kLanes});
    const Vector low = look_up<kFractionBits>(of_low_bits, base);
    return has_many_octaves_ ? hn::Mul(low, look_up<kHighBits>(of_high_bits_, base)) : low;
  }

  Vector toe_end_, slope_, slope_rest_, scale_, offset_, of_low_bits_, of_high_bits_;
  Vector of_fraction_[PowerLaw::kDegree + 1];
  bool has_many_octaves_;
};

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
