// The coarse grid of one axis, and the cubic B-spline that leads onto it and back.
#pragma once

#include <array>

#include "core/patches/ladder.h"

namespace incgauss {

inline constexpr int kSplineTaps = 4;

// The four coarse samples from `first` on that surround a position, and their weights.
struct Spline {
  Coord first;
  std::array<double, kSplineTaps> weights;

  static Spline at(double coarse_position);
};

// The grid is symmetric about the image's middle.
class Grid {
 public:
  // A step of 1 keeps the pixels as they are. Under mirror and wrap the step is stretched until it
  // divides the extent. It is a whole number of half pixels.
  Grid(const Boundary& pixels, double step, double flank = 0);

  [[nodiscard]] const Ladder& ladder() const { return ladder_; }
  [[nodiscard]] double step() const { return ladder_.spacing(1).step; }
  [[nodiscard]] const Boundary& pixels() const { return ladder_.samples(0); }
  [[nodiscard]] const Boundary& samples() const { return ladder_.samples(1); }

  [[nodiscard]] Spline spline_at(Coord pixel) const;

  // The places between two samples at which pixels lie, or enough of them to find the worst.
  [[nodiscard]] std::vector<double> phases() const;

  // The samples that enlarging to `pixels` reads, and the taps to do it.
  [[nodiscard]] Span samples_under(Span pixels) const;
  [[nodiscard]] Taps enlarge_taps(Span pixels) const;

 private:
  [[nodiscard]] int taps_to_enlarge() const { return step() == 1 ? 1 : kSplineTaps; }

  Ladder ladder_;
};

}  // namespace incgauss
