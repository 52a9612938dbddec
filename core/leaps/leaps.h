// Finds where a map leaps from a far thing to a near one, and tells that from a slope.
#pragma once

#include "core/leaps/lazy_grid.h"
#include "core/leaps/squares.h"
#include "core/pixels/extended_image.h"

namespace incgauss {

// 0 at `from`, 1 at `to`, and a straight line between them.
inline float rise(float value, float from, float to) {
  return std::clamp((value - from) / (to - from), 0.0F, 1.0F);
}

// How one square lies to the leaps around it.
struct Leap {
  // The farthest that a leap is noticed, in squares.
  static constexpr Coord kReach = 8;

  // 0 for what is as far as the far side, and 1 for what is as near as the near side.
  [[nodiscard]] float side_of(float other) const { return (other - far) / (near - far); }
  [[nodiscard]] bool has_sides() const { return near > far; }

  float nearness = 0;       // the square's own mean
  float distance = kReach;  // to the nearest leap, in squares
  float doubt = 0;          // 1 or more within the margin, and 0 well beyond it
  float far = 0;            // the nearness on both sides of the leap
  float near = 0;
};

// Safe to call from several threads.
class LeapFinder {
 public:
  // How far around a square the map is read, in squares.
  static constexpr Coord kReach = 2 * kGroupSide;

  // Fills in the nearness of any rectangle within the image. It must always give the same.
  using ReadNearness = ExtendedImage::ReadInside;

  explicit LeapFinder(const Squares& squares)
      : squares_(squares), summaries_(squares.all()), leaps_(squares.all()) {}

  [[nodiscard]] SquareValues<Leap> at(const Rect& rect, const ReadNearness& read) const;

 private:
  // Of one square's nearness.
  struct Summary {
    float mean = 0;
    float least = 0;
    float greatest = 0;
  };

  struct Rim;

  static Summary around(const SquareValues<Summary>& summaries, Coord x, Coord y, Coord radius);
  [[nodiscard]] SquareValues<Summary> summarize(const Rect& rect, const ReadNearness& read) const;
  [[nodiscard]] std::vector<Rim> rims_in(const Rect& rect,
                                         const SquareValues<Summary>& summaries) const;
  [[nodiscard]] SquareValues<Leap> find(const Rect& rect, const ReadNearness& read) const;

  Squares squares_;
  LazyGrid<Summary> summaries_;
  LazyGrid<Leap> leaps_;
};

}  // namespace incgauss
