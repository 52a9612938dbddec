#include "core/varying/focus_shape.h"

#include <array>
#include <cmath>
#include <numbers>

namespace incgauss {
namespace {

// As XCF stores it, so that a saved filter gives the picture that it gave before.
// Volatile, since GCC 12 drops the rounding when it vectorises two of these.
double stored(double value) {
  const volatile auto rounded = static_cast<float>(value);
  return rounded;
}

double distance_to_segment(Point a, Point b) {
  const Point along{b.x - a.x, b.y - a.y};
  const double length = (along.x * along.x) + (along.y * along.y);
  const double t =
      length > 0 ? std::clamp(-((a.x * along.x) + (a.y * along.y)) / length, 0.0, 1.0) : 0;
  return std::hypot(a.x + (t * along.x), a.y + (t * along.y));
}

}  // namespace

FocusShape::FocusShape(const FocusSettings& own, const Rect& extent, Coord factor)
    : kind(own.shape),
      size(stored(own.size)),
      feather(stored(own.feather)),
      unit_(extent.shorter_side() / static_cast<double>(factor)),
      cos_(std::cos(stored(own.angle) * std::numbers::pi / 180)),
      sin_(std::sin(stored(own.angle) * std::numbers::pi / 180)),
      aspect_(stored(own.aspect)) {
  const auto within = [&](Span span, double share) {
    return (static_cast<double>(span.begin) + (stored(share) * static_cast<double>(span.size()))) /
           static_cast<double>(factor);
  };
  centre_ = {within(extent.x, own.x), within(extent.y, own.y)};
}

Point FocusShape::to_shape(Point image) const {
  const double right = (image.x - centre_.x) / unit_;
  const double up = (centre_.y - image.y) / unit_;
  return {(right * cos_) + (up * sin_), (up * cos_) - (right * sin_)};
}

Point FocusShape::to_image(Point shape) const {
  return {centre_.x + (unit_ * ((shape.x * cos_) - (shape.y * sin_))),
          centre_.y - (unit_ * ((shape.x * sin_) + (shape.y * cos_)))};
}

Point FocusShape::share_of_column(Coord x) const {
  const Point share = to_shape({static_cast<double>(x) + 0.5, centre_.y});
  return {share.x / aspect_, share.y};
}

Point FocusShape::share_of_row(Coord y) const {
  const Point share = to_shape({centre_.x, static_cast<double>(y) + 0.5});
  return {share.x / aspect_, share.y};
}

double FocusShape::distance_of(Point place) const {
  if (kind == Shape::kEllipse) return std::sqrt((place.x * place.x) + (place.y * place.y));
  return kind == Shape::kBand ? std::abs(place.y) : place.y;
}

// Without branches, so that the compiler makes vector loops of it.
double FocusShape::amount_of(double distance) const {
  constexpr double kHardEdge = 1e-100;
  const double t =
      std::min(std::max((distance - size) * (1 / std::max(feather, kHardEdge)), 0.0), 1.0);
  return t * t * (3 - (2 * t));
}

void FocusShape::amounts_along(std::span<const Point> columns, Point row,
                               std::span<double> amounts) const {
  const FocusShape own = *this;  // which the amounts cannot overlap
  std::ranges::transform(columns, amounts.begin(), [&](Point column) {
    return own.amount_of(own.distance_of({column.x + row.x, column.y + row.y}));
  });
}

// Every distance is convex, so it is largest at a corner.
Range FocusShape::amounts_in(const Rect& rect) const {
  const auto place = [&](Coord x, Coord y) {
    const Point column = share_of_column(x);
    const Point row = share_of_row(y);
    return Point{column.x + row.x, column.y + row.y};
  };
  const std::array corners{place(rect.x.begin, rect.y.begin), place(rect.x.end - 1, rect.y.begin),
                           place(rect.x.end - 1, rect.y.end - 1),
                           place(rect.x.begin, rect.y.end - 1)};
  Range distances{INFINITY, -INFINITY};
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point corner = corners[i];
    const Point next = corners[(i + 1) % corners.size()];
    double nearest = distance_of(corner);
    if (kind == Shape::kEllipse) nearest = distance_to_segment(corner, next);
    if (kind == Shape::kBand && corner.y * next.y <= 0) nearest = 0;
    distances = {std::min(distances.low, nearest), std::max(distances.high, distance_of(corner))};
  }
  if (kind == Shape::kEllipse && rect.x.contains(std::llround(centre_.x - 0.5)) &&
      rect.y.contains(std::llround(centre_.y - 0.5))) {
    distances.low = 0;
  }
  constexpr double kRounding = 1e-5;  // a device works in floats
  return {amount_of(distances.low - kRounding), amount_of(distances.high + kRounding)};
}

}  // namespace incgauss
