#include "ui/viewport.h"

#include <cmath>

#include "ui/scaled_image.h"

namespace incgauss::ui {
namespace {

constexpr double kLargestScale = 8;

double middle_of(Span span) { return static_cast<double>(span.begin + span.end) / 2; }

}  // namespace

void Viewport::set_image(const Rect& extent, const Rect& focus) {
  if (extent == extent_) return;
  extent_ = extent;
  look_at(focus);
}

void Viewport::look_at(const Rect& focus) { centre_ = {middle_of(focus.x), middle_of(focus.y)}; }

void Viewport::set_window(Coord width, Coord height) {
  width_ = std::max<Coord>(1, width);
  height_ = std::max<Coord>(1, height);
}

double Viewport::fitting_scale() const {
  if (extent_.empty()) return 1;
  return std::min(static_cast<double>(width_) / static_cast<double>(extent_.x.size()),
                  static_cast<double>(height_) / static_cast<double>(extent_.y.size()));
}

double Viewport::scale() const {
  if (fits_) return fitting_scale();
  return chosen_scale_.value_or(std::min(1.0, std::max(least_scale_, fitting_scale())));
}

void Viewport::zoom_by(int steps, std::optional<Point> fixed) {
  const Point held = to_image(fixed.value_or(Point{}));
  const double now = std::log2(scale());
  const double smallest = std::min(0.0, std::floor(std::log2(fitting_scale())) - 1);
  const double wanted = (steps > 0 ? std::floor(now) : std::ceil(now)) + steps;
  keep_inside();
  chosen_scale_ = std::exp2(std::clamp(wanted, smallest, std::log2(kLargestScale)));
  fits_ = false;
  if (!fixed) return;
  centre_ = {held.x + (((static_cast<double>(width_) / 2) - fixed->x) / scale()),
             held.y + (((static_cast<double>(height_) / 2) - fixed->y) / scale())};
}

// While the whole image shows, the centre stays on what the preview was to look at.
void Viewport::show_pixels() {
  chosen_scale_ = 1;
  fits_ = false;
}

void Viewport::fit() { fits_ = true; }

void Viewport::pan_by(double window_x, double window_y) {
  keep_inside();
  centre_.x += window_x / scale();
  centre_.y += window_y / scale();
}

void Viewport::keep_inside() {
  const auto inside = [&](double centre, Span extent, Coord window) {
    const double slack = std::fmax(
        0, (static_cast<double>(extent.size()) - (static_cast<double>(window) / scale())) / 2);
    return std::clamp(centre, middle_of(extent) - slack, middle_of(extent) + slack);
  };
  centre_ = {inside(centre_.x, extent_.x, width_), inside(centre_.y, extent_.y, height_)};
}

Rect Viewport::view() const {
  const auto around = [&](double centre, Span extent, Coord window) {
    constexpr double kRounding = 1e-6;
    const Coord size =
        std::min(static_cast<Coord>((static_cast<double>(window) / magnification()) + kRounding),
                 extent.size());
    const Coord begin = std::llround((centre * render_scale()) - (static_cast<double>(size) / 2));
    return Span{0, size}.shifted(std::clamp(begin, extent.begin, extent.end - size));
  };
  const Rect image = at_scale(extent_, render_scale());
  return {around(centre_.x, image.x, width_), around(centre_.y, image.y, height_)};
}

Rect Viewport::shown() const {
  const auto centred = [&](Span pixels, Coord window) {
    const Coord size =
        std::min<Coord>(window, std::llround(static_cast<double>(pixels.size()) * magnification()));
    return Span{0, size}.shifted((window - size) / 2);
  };
  return {centred(view().x, width_), centred(view().y, height_)};
}

Point Viewport::to_window(Point image) const {
  const auto along = [&](double at, Span pixels, Span in_window) {
    return static_cast<double>(in_window.begin) + (at * scale()) -
           (static_cast<double>(pixels.begin) * magnification());
  };
  return {along(image.x, view().x, shown().x), along(image.y, view().y, shown().y)};
}

Point Viewport::to_image(Point window) const {
  const Point origin = to_window({0, 0});
  return {(window.x - origin.x) / scale(), (window.y - origin.y) / scale()};
}

}  // namespace incgauss::ui
