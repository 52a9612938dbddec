#include "ui/viewport.h"

#include <cmath>

#include "ui/pyramid.h"

namespace incgauss::ui {
namespace {

constexpr int kLargestZoom = 3;

double middle_of(Span span) { return static_cast<double>(span.begin + span.end) / 2; }

}  // namespace

void Viewport::set_image(const Rect& extent, const Rect& focus) {
  if (extent == extent_) return;
  extent_ = extent;
  centre_x_ = middle_of(focus.x);
  centre_y_ = middle_of(focus.y);
  keep_inside();
}

void Viewport::set_window(Coord width, Coord height) {
  width_ = std::max<Coord>(1, width);
  height_ = std::max<Coord>(1, height);
  keep_inside();
}

void Viewport::zoom_by(int steps) {
  int smallest = 0;
  while (at_level(extent_, -smallest).x.size() > width_ ||
         at_level(extent_, -smallest).y.size() > height_) {
    --smallest;
  }
  zoom_ = std::clamp(zoom_ + steps, smallest, kLargestZoom);
  keep_inside();
}

void Viewport::pan_by(double window_x, double window_y) {
  centre_x_ += window_x / scale();
  centre_y_ += window_y / scale();
  keep_inside();
}

double Viewport::scale() const { return std::ldexp(1, zoom_); }

void Viewport::keep_inside() {
  const auto inside = [&](double centre, Span extent, Coord window) {
    const double slack = std::fmax(
        0, (static_cast<double>(extent.size()) - (static_cast<double>(window) / scale())) / 2);
    return std::clamp(centre, middle_of(extent) - slack, middle_of(extent) + slack);
  };
  centre_x_ = inside(centre_x_, extent_.x, width_);
  centre_y_ = inside(centre_y_, extent_.y, height_);
}

Rect Viewport::view() const {
  const auto around = [&](double centre, Span extent, Coord window) {
    const Coord size = std::clamp<Coord>(window / magnification(), 0, extent.size());
    const Coord begin =
        std::llround(std::ldexp(centre, -level()) - (static_cast<double>(size) / 2));
    return Span{0, size}.shifted(std::clamp(begin, extent.begin, extent.end - size));
  };
  const Rect image = at_level(extent_, level());
  return {around(centre_x_, image.x, width_), around(centre_y_, image.y, height_)};
}

}  // namespace incgauss::ui
