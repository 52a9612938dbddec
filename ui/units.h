// The units in which a dialog shows sigma, and in which a preset keeps its lengths.
#pragma once

#include <array>
#include <cmath>

#include "core/base/geometry.h"

namespace incgauss::ui {

// Their numbers are stored.
enum Unit : std::uint8_t { kPixels, kMillimetres, kInches, kPercent };

// What other units than pixels come to.
struct Measures {
  [[nodiscard]] double resolution() const { return std::sqrt(x_resolution * y_resolution); }

  [[nodiscard]] double pixels_per(int unit, double pixels_per_inch) const {
    constexpr double kMillimetresPerInch = 25.4;
    return std::array{1.0, pixels_per_inch / kMillimetresPerInch, pixels_per_inch,
                      extent.shorter_side() / 100}
        .at(unit);
  }

  Rect extent;
  double x_resolution = 72;  // in pixels per inch
  double y_resolution = 72;
};

}  // namespace incgauss::ui
