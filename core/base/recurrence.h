// Turkowski's forward quotients: exp(-i² / 2σ²) at successive i, each value from the last.
#pragma once

#include <cmath>

namespace incgauss {

// The published form: g0 *= g1, g1 *= g2. In float it drifts past a 16-bit step before σ = 100.
template <typename Real>
struct Quotients {
  // Each quotient has an exp of its own. Squaring the first would round the second twice.
  static Quotients of(double sigma) {
    return {1, static_cast<Real>(std::exp(-0.5 / (sigma * sigma))),
            static_cast<Real>(std::exp(-1 / (sigma * sigma)))};
  }

  void advance() {
    g0 *= g1;
    g1 *= g2;
  }

  Real g0;
  Real g1;
  Real g2;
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
