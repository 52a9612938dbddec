// The rungs are evenly spaced tones from just below black to just above white. Fewer of them are
// faster, and less exact. This finds the fewest that meet an error. docs/method.md explains W and
// D.
#pragma once

#include <cmath>
#include <numbers>

#include "core/tables/knot_taps.h"

namespace incgauss {

struct Rungs {
  // `error` is what their spacing and their ends may each add to D. An error of D counts
  // up to `magnified` times in the result.
  Rungs(double tolerance, double error, double magnified)
      // Rungs that lie h apart leave a ripple of about 9 r exp(-(pi r / h)^2 / 2).
      : spacing(std::numbers::pi / std::sqrt(2 * std::log(9 * tolerance / error))),
        black_to_white(1 / (spacing * tolerance)),
        // One that is missing d tolerances beyond an end would add about 3 r exp(-2 d^2).
        black((std::sqrt(std::log(3 * tolerance / error) / 2) / spacing) - 1),
        count(std::max(kWindow, static_cast<Coord>(std::ceil(black_to_white + (2 * black) + 1)))),
        around(reach_for(spacing, tolerance * magnified)),
        rate(static_cast<float>(-spacing * spacing * std::numbers::log2e)),
        factor(static_cast<float>(std::exp(-2 * spacing * spacing))),
        least_weight(1.001F * std::exp2(rate * around * around)),
        sum_to_w(static_cast<float>(spacing / std::sqrt(std::numbers::pi / 2))),
        moment_to_d(static_cast<float>(2 * sum_to_w / black_to_white)) {}

  // A sample uses only its window of rungs, if those beyond it would add little to the result.
  // Otherwise it uses all within 3.5 tolerances.
  static float reach_for(double spacing, double error_scale) {
    constexpr double kMostError = 5e-4;
    const double left_out = spacing * kWindow / 2;
    const double error = 1.3 * error_scale * left_out * std::exp(-left_out * left_out);
    return static_cast<float>(error < kMostError ? kWindow / 2.0
                                                 : std::ceil(4 * 3.5 / spacing) / 4);
  }

  [[nodiscard]] bool fit_a_window() const { return 2 * around <= kWindow; }

  // The rungs on which a place from `low` to `high` has a weight. It stays in range even for NaN.
  [[nodiscard]] Span for_places(double low, double high) const {
    const auto above = [&](double place) {
      return static_cast<Coord>(std::fmin(std::fmax(place + 1, 0), static_cast<double>(count)));
    };
    return {above(low - around), above(high + around)};
  }

  double spacing;  // in tolerances; the rest is in rungs
  double black_to_white;
  double black;
  Coord count;
  float around;  // how far from its place a sample has weights
  float rate;    // these two are explained in tones.cl
  float factor;
  float least_weight;  // a little more than the weight at `around`
  float sum_to_w;
  float moment_to_d;
};

}  // namespace incgauss
