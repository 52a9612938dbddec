#include "core/tables/power_law.h"

#include <cmath>

#include "core/tables/parametric.h"

namespace incgauss {
namespace {

constexpr Parametric kStraight{1, 0, INFINITY, 1};

PowerLaw law_for(double toe_end, double slope, double scale, double offset, double power,
                 double smallest_base) {
  PowerLaw law{
      static_cast<float>(toe_end),
      slope,
      static_cast<float>(scale),
      static_cast<float>(offset),
      polynomial_for<PowerLaw::kDegree>([&](double t) { return std::pow(1 + t, power); }, 0, 1),
      {},
      1 - std::ilogb(std::fmin(smallest_base, 1))};
  for (int i = 0; i < PowerLaw::kOctaves; ++i)
    law.of_octaves[i] = static_cast<float>(std::exp2(-i * power));
  return law;
}

PowerLaws laws_of(const Parametric& curve, double last_code) {
  const auto [gamma, offset, toe_end, toe_slope] = curve;
  // The offset takes up the scale's rounding, so that white is exactly 1.
  const auto scale = static_cast<float>(1 / last_code / (1 + offset));
  const double base_of_black = offset > 0 ? 1 - (scale * last_code) : 0;
  const double first_code = std::fmax(toe_end * last_code, 0.5);
  const double first_value = std::fmax(toe_end * toe_slope, std::ldexp(1, 1 - PowerLaw::kOctaves));
  return {law_for(first_code, toe_slope / last_code, scale, base_of_black, gamma,
                  (first_code * scale) + base_of_black),
          law_for(first_value, toe_slope > 0 ? last_code / toe_slope : 0, last_code * (1 + offset),
                  -last_code * offset, 1 / gamma, first_value)};
}

}  // namespace

std::optional<PowerLaws> power_laws_of(const std::vector<float>& curve) {
  const auto last = static_cast<double>(curve.size() - 1);
  const auto is_followed = [&](const Parametric& candidate) {
    constexpr double kRoundings = 0x1p-21;
    for (std::size_t i = 0; i < curve.size(); ++i) {
      const double value = candidate.value_of(static_cast<double>(i) / last);
      if (!(std::abs(curve[i] - value) <= kRoundings * value)) return false;
    }
    return true;
  };
  const double gamma = std::log(double{curve[1]}) / std::log(1 / last);
  constexpr double kLargestGamma = 3.01;  // for the polynomial, and for the smallest base
  for (const Parametric& candidate : {kStraight, kSrgbFormula, Parametric{gamma, 0, 0, 0}}) {
    const bool is_usual = candidate.gamma >= 1 / kLargestGamma && candidate.gamma <= kLargestGamma;
    if (is_usual && is_followed(candidate)) return laws_of(candidate, last / 2);
  }
  return std::nullopt;
}

}  // namespace incgauss
