#include "core/pixels/power_law.h"

#include <cmath>
#include <numbers>

namespace incgauss {
namespace {

// As ICC profiles state it, for codes from 0 to 1.
struct Parametric {
  double gamma;
  double offset;
  double toe_end;
  double toe_slope;

  [[nodiscard]] double value_of(double code) const {
    return code <= toe_end ? code * toe_slope : std::pow((code + offset) / (1 + offset), gamma);
  }
};

constexpr Parametric kStraight{1, 0, INFINITY, 1};
constexpr Parametric kSrgb{2.4, 0.055, 0.04045, 1 / 12.92};

// Through Chebyshev's extrema. They include both ends, so a power of two stays exact.
std::array<float, PowerLaw::kDegree + 1> polynomial_for(double power) {
  constexpr int kLast = PowerLaw::kDegree;
  std::array<double, kLast + 1> places{};
  std::array<double, kLast + 1> terms{};
  for (int i = 0; i <= kLast; ++i) {
    places[i] = (1 - std::cos(std::numbers::pi * i / kLast)) / 2;
    terms[i] = std::pow(1 + places[i], power);
  }
  for (int order = 1; order <= kLast; ++order) {  // Newton's divided differences
    for (int i = kLast; i >= order; --i)
      terms[i] = (terms[i] - terms[i - 1]) / (places[i] - places[i - order]);
  }
  for (int order = kLast - 1; order >= 0; --order) {  // multiplied out
    for (int i = order; i < kLast; ++i) terms[i] -= places[order] * terms[i + 1];
  }
  std::array<float, kLast + 1> rounded{};
  std::copy(terms.begin(), terms.end(), rounded.begin());
  return rounded;
}

PowerLaw law_for(double toe_end, double slope, double scale, double offset, double power,
                 double smallest_base) {
  PowerLaw law{static_cast<float>(toe_end),
               slope,
               static_cast<float>(scale),
               static_cast<float>(offset),
               polynomial_for(power),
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
  for (const Parametric& candidate : {kStraight, kSrgb, Parametric{gamma, 0, 0, 0}}) {
    const bool is_usual = candidate.gamma >= 1 / kLargestGamma && candidate.gamma <= kLargestGamma;
    if (is_usual && is_followed(candidate)) return laws_of(candidate, last / 2);
  }
  return std::nullopt;
}

}  // namespace incgauss
