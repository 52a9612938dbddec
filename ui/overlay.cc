#include "ui/overlay.h"

#include <numbers>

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

void draw_overlay(cairo_t* cairo, const Overlay& overlay, const Viewport& viewport) {
  const double dash = 5;
  for (const bool dashed : {true, false}) {
    cairo_set_dash(cairo, &dash, dashed ? 1 : 0, 0);
    for (const std::vector<Point>& line : dashed ? overlay.dashed_lines : overlay.solid_lines) {
      cairo_new_sub_path(cairo);
      for (const Point point : line)
        cairo_line_to(cairo, viewport.to_window(point).x, viewport.to_window(point).y);
    }
    stroke_path(cairo);
  }

  constexpr double kRadius = 5;
  for (const Grip& grip : overlay.grips) {
    const auto [x, y] = viewport.to_window(grip.at);
    if (grip.is_round) {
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
