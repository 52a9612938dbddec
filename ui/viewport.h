// Which part of the image the preview shows, and how large.
#pragma once

#include <optional>

#include "core/base/geometry.h"

namespace incgauss::ui {

class Viewport {
 public:
  // Until the user zooms, the scale is `least_scale` or what shows the whole image, up to 100%.
  explicit Viewport(double least_scale = 1) : least_scale_(least_scale) {}

  // Starts on the middle of `focus`.
  void set_image(const Rect& extent, const Rect& focus);
  void resize_image(const Rect& extent) { extent_ = extent; }
  void look_at(const Rect& focus);
  void set_window(Coord width, Coord height);

  // Goes in powers of two, from 800% down to where the image fills less than half the window.
  // What lies under `fixed`, a point of the window, stays there.
  void zoom_by(int steps, std::optional<Point> fixed = std::nullopt);
  void show_pixels();  // at 100%

  // Fills the window with the whole image, and follows its size.
  void fit();

  void pan_by(double window_x, double window_y);

  [[nodiscard]] double scale() const;

  // The picture is rendered at the first, and magnified by the second.
  [[nodiscard]] double render_scale() const { return std::min(1.0, scale()); }
  [[nodiscard]] double magnification() const { return std::max(1.0, scale()); }

  // In the pixels of render_scale(), and where those go in the window.
  [[nodiscard]] Rect view() const;
  [[nodiscard]] Rect shown() const;

  [[nodiscard]] Point to_window(Point image) const;
  [[nodiscard]] Point to_image(Point window) const;

 private:
  [[nodiscard]] double fitting_scale() const;
  void keep_inside();

  double least_scale_;
  Rect extent_;
  Coord width_ = 1;
  Coord height_ = 1;
  bool fits_ = false;
  std::optional<double> chosen_scale_;
  Point centre_{};  // in the image's pixels
};

}  // namespace incgauss::ui
