// The coarse grid of one axis, and the cubic B-spline that leads onto it and back.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/pixels/edges.h"

namespace incgauss {

inline constexpr int kSplineTaps = 4;

// The four coarse samples from `first` on that surround a position, and their weights.
struct Spline {
  Coord first;
  std::array<double, kSplineTaps> weights;

  static Spline at(double coarse_position);
  bool operator==(const Spline&) const = default;
};

// Ties one pixel to four coarse samples. Both indices count from the start of the block at hand.
// The OpenCL kernel reads this layout.
struct SplineTap {
  std::int32_t pixel;
  std::int32_t first;
  std::array<float, kSplineTaps> weights;
};

// The grid depends on the image alone, never on the chunk, and is symmetric about its middle.
class Grid {
 public:
  // A step of 1 keeps the pixels as they are.
  Grid(const Boundary& pixels, int step);

  // Under mirror and wrap the step is stretched until it divides the extent, so that the small
  // image obeys the same edge rule as the large one.
  static double fitted_step(const Boundary& pixels, int step);

  [[nodiscard]] double step() const { return step_; }
  [[nodiscard]] const Boundary& pixels() const { return pixels_; }
  [[nodiscard]] const Boundary& samples() const { return samples_; }

  [[nodiscard]] Spline spline_at(Coord pixel) const;

  // The samples that enlarging to `pixels` reads, and the taps to do it.
  [[nodiscard]] Span samples_under(Span pixels) const;
  [[nodiscard]] std::vector<SplineTap> enlarge_taps(Span pixels) const;

  // The samples that `pixels` add to, and the taps to do it. Under clamp an edge pixel also stands
  // for all that repeat it. Under mirror and wrap the span may overhang the samples' extent.
  [[nodiscard]] Span samples_fed_by(Span pixels) const;
  [[nodiscard]] std::vector<SplineTap> shrink_taps(Span pixels) const;

  // The share of a sample's weight that falls on pixels inside the extent.
  [[nodiscard]] double coverage(Coord sample) const;

  bool operator==(const Grid&) const = default;

 private:
  // The share of a sample's weight that falls before the extent. The far end is its mirror image.
  [[nodiscard]] double share_before(Coord sample) const;
  [[nodiscard]] double share_after(Coord sample) const;
  [[nodiscard]] bool clamps_at(Span pixels, Coord pixel) const;

  Boundary pixels_;
  double step_;
  Coord count_;       // of samples whose centres lie inside the extent
  Spline leading_{};  // the shares that fall before the extent, where they are neither 0 nor 1
  Boundary samples_;
};

}  // namespace incgauss
