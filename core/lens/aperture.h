// The outline of a disc. It has the area of a circle of radius 1, and a polygon has a corner on
// top.
#pragma once

#include <array>
#include <cmath>
#include <numbers>
#include <vector>

#include "core/base/geometry.h"
#include "core/base/settings.h"

namespace incgauss {

class ApertureShape {
 public:
  // No outline reaches further from its centre than the pentagon's.
  static constexpr double kLargestReach = 1.15;

  explicit ApertureShape(Aperture aperture) {
    const int corners = std::array{0, 5, 6, 8}.at(static_cast<std::size_t>(aperture));
    if (corners == 0) return;
    const double angle = 2 * std::numbers::pi / corners;
    reach_ = std::sqrt(angle / std::sin(angle));
    const auto corner = [&](int i) {
      return Point{reach_ * std::sin(i * angle), -reach_ * std::cos(i * angle)};
    };
    for (int i = 0; i < corners / 2; ++i) {
      const auto [from, to] = std::pair{corner(i), corner(i + 1)};
      const double slope = (to.x - from.x) / (to.y - from.y);
      sides_.push_back({from.x - (slope * from.y), slope});
      bottom_ = to.y;
    }
  }

  [[nodiscard]] double reach() const { return reach_; }

  [[nodiscard]] double half_width(double y) const {
    if (sides_.empty()) return std::sqrt(std::max(0.0, 1 - (y * y)));
    double least = y < bottom_ ? reach_ : 0;
    for (const Side& side : sides_) least = std::min(least, side.at_centre + (side.slope * y));
    return std::max(0.0, least);
  }

 private:
  struct Side {
    double at_centre;
    double slope;
  };

  double reach_ = 1;
  double bottom_ = 1;
  std::vector<Side> sides_;  // those on the right
};

}  // namespace incgauss
