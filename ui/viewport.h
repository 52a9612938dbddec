// Which part of the image the preview shows, and how large.
#pragma once

#include "core/pixels/geometry.h"

namespace incgauss::ui {

class Viewport {
 public:
  // Starts at 100%, on the middle of `focus`.
  void set_image(const Rect& extent, const Rect& focus);
  void set_window(Coord width, Coord height);

  // Zoom goes in powers of two, from 800% down to where the whole image shows.
  void zoom_by(int steps);
  void pan_by(double window_x, double window_y);

  [[nodiscard]] int level() const { return std::max(0, -zoom_); }
  [[nodiscard]] Coord magnification() const { return Coord{1} << std::max(0, zoom_); }
  [[nodiscard]] double scale() const;

  // In the pixels of level().
  [[nodiscard]] Rect view() const;

 private:
  void keep_inside();

  Rect extent_;
  Coord width_ = 1;
  Coord height_ = 1;
  int zoom_ = 0;
  double centre_x_ = 0;  // in the image's pixels
  double centre_y_ = 0;
};

}  // namespace incgauss::ui
