// Stands in for a long kernel whose cut-off is too sharp to survive shrinking.
//
// The cut-off is taken out as a flat floor, which is a row of boxes. What is left is continuous,
// and so a row of overlapping hats follows it. A box of any width costs three additions, and a hat
// is the box of a box, so the cost does not grow with sigma. The last few taps are kept as they
// are.
#pragma once

#include <vector>

#include "core/base/geometry.h"
#include "core/tables/kernel.h"

namespace incgauss {

class HatKernel {
 public:
  static constexpr int kWidest = 64;
  static constexpr Coord kOverrun = 4 * Coord{kWidest};

  // Keeps a box's sum from overflowing, and adds no rounding error.
  static constexpr float kBoxScale = 1.0F / kWidest;

  // Hats lie `width` apart. At width 1 there are none, and all taps are kept.
  HatKernel(const Kernel& target, int width);

  // The cheapest one whose error is within `allowed`.
  static HatKernel cheapest(const Kernel& target, const KernelError& allowed);

  [[nodiscard]] int radius() const { return radius_; }
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int knots() const { return static_cast<int>(hats_.size()); }

  // Weights, from the centre outwards: of the hats; of each box; of the pixel between the two
  // innermost boxes; and of those beyond the outermost.
  [[nodiscard]] const std::vector<float>& hats() const { return hats_; }
  [[nodiscard]] float floor() const { return floor_; }
  [[nodiscard]] float centre() const { return centre_; }
  [[nodiscard]] const std::vector<float>& rim() const { return rim_; }

  // What all that comes to for each pixel, and how far it is from the target.
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  [[nodiscard]] const KernelError& error() const { return error_; }

  // In taps, counting a symmetric pair as one.
  [[nodiscard]] static int cost(int radius, int width);
  [[nodiscard]] int cost() const { return cost(radius_, width_); }

 private:
  int radius_;
  int width_;
  std::vector<float> hats_;
  float floor_ = 0;
  float centre_;
  std::vector<float> rim_;
  std::vector<double> weights_;
  KernelError error_;
};

}  // namespace incgauss
