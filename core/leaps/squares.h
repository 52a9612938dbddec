// The coarse grid on which leaps are found and fitted. A margin is about four squares wide, so the
// work for a square is the same at any margin.
#pragma once

#include <cmath>

#include "core/sheets/resampling.h"

namespace incgauss {

class Squares {
 public:
  static constexpr Coord kMostInMargin = 4;

  // A part of a pixel of margin counts as a whole one.
  Squares(const Rect& image, double margin)
      : image_(image),
        margin_(std::max<Coord>(1, std::llround(std::ceil(margin)))),
        side_(std::max(kLeastSide, ceil_div(margin_, kMostInMargin))) {}

  [[nodiscard]] const Rect& image() const { return image_; }
  [[nodiscard]] Coord side() const { return side_; }

  // In squares.
  [[nodiscard]] float margin() const {
    return static_cast<float>(margin_) / static_cast<float>(side_);
  }

  // They count from the image's corner. The last ones may be cut off.
  [[nodiscard]] Rect all() const {
    return {{0, ceil_div(image_.x.size(), side_)}, {0, ceil_div(image_.y.size(), side_)}};
  }

  [[nodiscard]] Rect pixels_of(const Rect& squares) const {
    const Rect whole{{squares.x.begin * side_, squares.x.end * side_},
                     {squares.y.begin * side_, squares.y.end * side_}};
    return intersect(whole.shifted(image_.x.begin, image_.y.begin), image_);
  }

  // Those that `pixels` are interpolated from. Beyond the image, its outermost pixels repeat.
  [[nodiscard]] Rect under(const Rect& pixels) const {
    return {under(pixels.x, image_.x), under(pixels.y, image_.y)};
  }

  // In straight lines between the squares' middles.
  [[nodiscard]] Resampling interpolation_to(const Rect& pixels) const {
    return {under(pixels), pixels, taps_to(pixels.x, image_.x), taps_to(pixels.y, image_.y)};
  }

 private:
  // Smaller squares would be many times the work, for nothing that shows.
  static constexpr Coord kLeastSide = 2;

  // Counts half pixels from the middle of the first square.
  [[nodiscard]] Coord place_of(Coord pixel, Span image) const {
    return (2 * (std::clamp(pixel, image.begin, image.end - 1) - image.begin)) + 1 - side_;
  }

  [[nodiscard]] Span under(Span pixels, Span image) const {
    return {floor_div(place_of(pixels.begin, image), 2 * side_),
            floor_div(place_of(pixels.end - 1, image), 2 * side_) + SampleTaps::kTaps};
  }

  [[nodiscard]] Taps taps_to(Span pixels, Span image) const {
    const Coord first = under(pixels, image).begin;
    Taps taps;
    for (Coord pixel = pixels.begin; pixel < pixels.end; ++pixel) {
      const Coord place = place_of(pixel, image);
      const double beyond =
          static_cast<double>(floor_mod(place, 2 * side_)) / static_cast<double>(2 * side_);
      taps.add(floor_div(place, 2 * side_) - first,
               std::array<double, SampleTaps::kTaps>{1 - beyond, beyond});
    }
    return taps;
  }

  Rect image_;
  Coord margin_;
  Coord side_;
};

}  // namespace incgauss
