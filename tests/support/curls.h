// A head of hair, and a lasso that cuts through it.
#pragma once

#include <cmath>

#include "tests/support/picture.h"

namespace incgauss::test {

struct Curls {
  static constexpr Rect kExtent = sized(300, 150);
  static constexpr Coord kLasso = 120;  // the first column of the ground
  static constexpr double kMargin = 20;

  // Strands reach three quarters of the margin beyond the lasso.
  static bool is_hair(Coord x, Coord y) {
    const double across = static_cast<double>(y) + 6 + (6 * std::sin(static_cast<double>(x) / 4));
    return x < kLasso || (x < kLasso + 15 && std::fmod(across, 9) < 2.5);
  }

  // The ground has a fine pattern, which a blur takes away. It is opaque.
  static Picture photo(Layout layout, float hair = 0.02F, float ground = 0.6F) {
    return {kExtent, layout, [=](Coord x, Coord y, int c) {
              if (c == layout.colors) return 1.0F;
              return is_hair(x, y) ? hair : ground * ((x + y) % 2 == 0 ? 1.03F : 0.97F);
            }};
  }

  static Picture ground() {
    return {kExtent, kGrey, [](Coord x, Coord, int) { return x >= kLasso ? 1.0F : 0; }};
  }

  // The hair as it was, on the ground's mean.
  static Picture wanted(Layout layout, float hair = 0.02F, float ground = 0.6F) {
    return {kExtent, layout, [=](Coord x, Coord y, int c) {
              if (c == layout.colors) return 1.0F;
              return is_hair(x, y) ? hair : ground;
            }};
  }
};

}  // namespace incgauss::test
