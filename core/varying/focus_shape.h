// The gradient, band or ellipse that gives each pixel its amount of blur.
#pragma once

#include <span>

#include "core/base/plane.h"

namespace incgauss {

// These numbers are stored in users' files: only ever append.
enum class Shape : std::uint8_t { kGradient, kBand, kEllipse };

struct FocusSettings {
  double sigma = 10;
  Shape shape = Shape::kBand;
  double x = 0.5;
  double y = 0.5;
  double angle = 0;
  double size = 0.15;
  double feather = 0.25;
  double aspect = 1;
  bool invert = false;

  bool operator==(const FocusSettings&) const = default;
};

class FocusShape {
 public:
  // At a mipmap level, pixels are `factor` times as large as those of `extent`.
  FocusShape(const FocusSettings& own, const Rect& extent, Coord factor = 1);

  // Along the angle and across it, in units of the shorter side. Pixel n spans n to n + 1.
  [[nodiscard]] Point to_shape(Point image) const;
  [[nodiscard]] Point to_image(Point shape) const;

  // The sum of a column's and a row's share is a pixel's place, with the ellipse made a circle.
  [[nodiscard]] Point share_of_column(Coord x) const;
  [[nodiscard]] Point share_of_row(Coord y) const;

  // These leave `invert` to the caller.
  void amounts_along(std::span<const Point> columns, Point row, std::span<double> amounts) const;
  [[nodiscard]] Range amounts_in(const Rect& rect) const;

  Shape kind;
  double size;
  double feather;

 private:
  [[nodiscard]] double distance_of(Point place) const;
  [[nodiscard]] double amount_of(double distance) const;

  Point centre_;
  double unit_;
  double cos_;
  double sin_;
  double aspect_;
};

}  // namespace incgauss
