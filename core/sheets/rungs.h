// Where the rungs of tone lie, for one tolerance: docs/method.md.
#pragma once

#include <cmath>
#include <numbers>

#include "core/base/geometry.h"

namespace incgauss {

struct Rungs {
  // `error` is what their spacing and their ends may each add to D. `reach` is in tolerances.
  Rungs(double tolerance, double error, double reach)
      // Rungs that lie h apart leave a ripple of about 9 r exp(-(pi r / h)^2 / 2).
      : spacing(std::numbers::pi / std::sqrt(2 * std::log(9 * tolerance / error))),
        black_to_white(1 / (spacing * tolerance)),
        // One that is missing d tolerances beyond an end would add about 3 r exp(-2 d^2).
        black((std::sqrt(std::log(3 * tolerance / error) / 2) / spacing) - 1),
        count(static_cast<Coord>(std::ceil(black_to_white + (2 * black) + 1))),
        around(std::ceil(4 * reach / spacing) / 4) {}

  // Those on which some of the places from `low` to `high` have a weight. A faulty device may
  // deliver anything.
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
  double around;  // how far from its place a sample has weights; exact as a float
};

}  // namespace incgauss
