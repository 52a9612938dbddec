#include "ui/shape_overlay.h"

#include <numbers>

#include "ui/shape_handles.h"

namespace incgauss::ui {
namespace {

// White on black shows on any picture.
void stroke_path(cairo_t* cairo) {
  cairo_set_source_rgba(cairo, 0, 0, 0, 0.6);
  cairo_set_line_width(cairo, 3);
  cairo_stroke_preserve(cairo);
  cairo_set_source_rgb(cairo, 1, 1, 1);
  cairo_set_line_width(cairo, 1);
  cairo_stroke(cairo);
}

}  // namespace

void draw_shape(cairo_t* cairo, const Settings& settings, const Rect& frame,
                const Viewport& viewport) {
  const auto line_through = [&](const std::vector<Point>& points) {
    cairo_new_sub_path(cairo);
    for (const Point point : points) {
      const auto [x, y] = viewport.to_window(point);
      cairo_line_to(cairo, x, y);
    }
  };
  const double dash = 5;
  for (const bool outer : {true, false}) {
    cairo_set_dash(cairo, &dash, outer ? 1 : 0, 0);
    for (const std::vector<Point>& line : outlines_of(settings, frame, outer)) line_through(line);
    stroke_path(cairo);
  }
  const auto handles = handles_of(settings, frame);
  line_through({handles[0].second, handles[1].second});
  stroke_path(cairo);

  constexpr double kRadius = 5;
  for (const auto& [handle, place] : handles) {
    const auto [x, y] = viewport.to_window(place);
    if (handle == Handle::kCentre || handle == Handle::kAngle) {
      cairo_arc(cairo, x, y, kRadius, 0, 2 * std::numbers::pi);
    } else {
      cairo_rectangle(cairo, x - kRadius + 1, y - kRadius + 1, 2 * (kRadius - 1),
                      2 * (kRadius - 1));
    }
    cairo_set_source_rgb(cairo, 1, 1, 1);
    cairo_fill_preserve(cairo);
    stroke_path(cairo);
  }
}

void draw_split(cairo_t* cairo, double x, const Viewport& viewport) {
  const Span rows = viewport.shown().y;
  cairo_move_to(cairo, x + 0.5, static_cast<double>(rows.begin));
  cairo_line_to(cairo, x + 0.5, static_cast<double>(rows.end));
  stroke_path(cairo);
}

}  // namespace incgauss::ui
