// The formulas of profiles' curves, and polynomials that follow them.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace incgauss {

// As ICC profiles state it, for codes from 0 to 1.
struct Parametric {
  double gamma;
  double offset;
  double toe_end;
  double toe_slope;

  [[nodiscard]] double value_of(double code) const {
    return code <= toe_end ? code * toe_slope : std::pow((code + offset) / (1 + offset), gamma);
  }

  [[nodiscard]] double code_of(double value) const {
    if (value <= toe_end * toe_slope) return value / toe_slope;
    return ((1 + offset) * std::pow(value, 1 / gamma)) - offset;
  }
};

inline constexpr Parametric kSrgbFormula{2.4, 0.055, 0.04045, 1 / 12.92};

// Its terms, from the constant on. It goes through Chebyshev's extrema, which include both ends.
template <int kDegree, typename Function>
std::array<float, kDegree + 1> polynomial_for(const Function& function, double from, double to) {
  std::array<double, kDegree + 1> places{};
  std::array<double, kDegree + 1> terms{};
  for (int i = 0; i <= kDegree; ++i) {
    places[i] = std::lerp(from, to, (1 - std::cos(std::numbers::pi * i / kDegree)) / 2);
    terms[i] = function(places[i]);
  }
  for (int order = 1; order <= kDegree; ++order) {  // Newton's divided differences
    for (int i = kDegree; i >= order; --i)
      terms[i] = (terms[i] - terms[i - 1]) / (places[i] - places[i - order]);
  }
  for (int order = kDegree - 1; order >= 0; --order) {  // multiplied out
    for (int i = order; i < kDegree; ++i) terms[i] -= places[order] * terms[i + 1];
  }
  std::array<float, kDegree + 1> rounded{};
  std::copy(terms.begin(), terms.end(), rounded.begin());
  return rounded;
}

}  // namespace incgauss
