// Turkowski's forward quotients: exp(-i² / 2σ²) at successive i, each value from the last.
#pragma once

#include <cmath>

namespace incgauss {

// The published form: g0 *= g1, g1 *= g2. In float it drifts past a 16-bit step before σ = 100.
template <typename Real>
class Quotients {
 public:
  // One exp: the second quotient is the square of the first.
  static Quotients with_one_exp(double sigma) {
    const auto first = static_cast<Real>(std::exp(-0.5 / (sigma * sigma)));
    return {first, first * first};
  }

  // Two exps: the second quotient is rounded once, not twice.
  static Quotients with_two_exps(double sigma) {
    return {static_cast<Real>(std::exp(-0.5 / (sigma * sigma))),
            static_cast<Real>(std::exp(-1 / (sigma * sigma)))};
  }

  [[nodiscard]] Real value() const { return g0_; }

  void advance() {
    g0_ *= g1_;
    g1_ *= g2_;
  }

 private:
  Quotients(Real first, Real second) : g1_(first), g2_(second) {}

  Real g0_ = 1;
  Real g1_;
  Real g2_;
};

// Rounding errors grow with the square of the steps, so the form below starts afresh this often.
inline constexpr int kTapsPerSeed = 32;

// The same recurrence on the quotients minus one. Quotients near 1 keep few significant bits in a
// float; their distances from 1 keep all. The OpenCL kernel runs this form.
struct QuotientsMinusOne {
  float value;
  float first;   // g1 - 1
  float second;  // g2 - 1

  // The state at tap `at` of a Gaussian whose centre is `scale`.
  static QuotientsMinusOne seed(double sigma, double scale, int at) {
    const double rate = -0.5 / (sigma * sigma);
    return {static_cast<float>(scale * std::exp(rate * at * at)),
            static_cast<float>(std::expm1(rate * ((2 * at) + 1))),
            static_cast<float>(std::expm1(2 * rate))};
  }

  void advance() {
    value = std::fma(value, first, value);
    first += std::fma(first, second, second);
  }
};

}  // namespace incgauss
