// The ever coarser grids of one axis, and the weights that lead from each to the next. The plain
// blur climbs one level, and the focus blur's pyramid many.
//
// A ladder depends on the image alone, never on the chunk. Every level obeys the image's edge rule,
// so under mirror and wrap its step must divide the extent.
#pragma once

#include <array>
#include <cstdint>

#include "core/pixels/edges.h"
#include "core/tables/taps.h"

namespace incgauss {

// The cubic B-spline, which is 0 from a distance of 2 on.
double cubic_spline(double distance);

// What `own` becomes if every sample gives that share to each of its neighbours.
constexpr double flanked(double share, double before, double own, double after) {
  return own + (share * (before + after - (2 * own)));
}

class Ladder {
 public:
  enum class Weighting : std::uint8_t {
    kCopy,
    kSpline,    // as wide as the step, with a share of `flank` moved a step to either side
    kGaussian,  // of `sigma`, cut off at `radius`
    kMean,      // of the whole period, which leaves one sample
  };

  // Lengths are in pixels.
  struct Spacing {
    Weighting weighting;
    double step;
    double origin;  // of sample 0, from the middle of the first pixel
    Coord period;   // in samples, under mirror and wrap
    double radius = 0;
    double sigma = 0;
    double flank = 0;
    bool from_pixels = false;  // and not from the level before it

    bool operator==(const Spacing&) const = default;
  };

  // Level 0 is the pixels themselves, in the image's coordinates.
  explicit Ladder(const Boundary& pixels);
  void climb(const Spacing& spacing);

  [[nodiscard]] int top() const { return static_cast<int>(levels_.size()) - 1; }
  [[nodiscard]] const Spacing& spacing(int level) const { return levels_[level].spacing; }
  [[nodiscard]] const Boundary& samples(int level) const { return levels_[level].samples; }

  // The level that this one is made from.
  [[nodiscard]] int below(int level) const { return spacing(level).from_pixels ? 0 : level - 1; }

  // Where a pixel's middle lies among a level's samples.
  [[nodiscard]] double position_of(Coord pixel, int level) const;

  // The samples of the level below that `samples` are made of, and the taps to do it. They may lie
  // beyond the edges.
  [[nodiscard]] Span under(Span samples, int level) const;
  [[nodiscard]] Taps taps_for(Span samples, int level) const;

  // The samples that the pixels of `cell` add to, and the taps that make their share from that of
  // the level below. Under clamp an edge pixel also stands for all that repeat it. Under mirror and
  // wrap the span may overhang the level's extent.
  [[nodiscard]] Span fed_by(Span cell, int level) const;
  [[nodiscard]] Taps patch_taps(Span cell, int level) const;

  // The share of a sample's weight that falls inside the extent, where the edges fill.
  [[nodiscard]] double coverage(Coord sample, int level) const;

  // The variance that a level's filter adds, in pixels squared.
  [[nodiscard]] double variance_of(int level) const;

  // Whether the levels that both have are the same.
  [[nodiscard]] bool agrees_with(const Ladder& other) const;

 private:
  // A step in the pixels, from 1 down to 0, as it looks on a level. Two of these give the coverage.
  struct Ramp {
    Span sloping;
    std::vector<double> values;

    [[nodiscard]] double at(Coord sample) const;
  };

  struct Weights {
    double first = 0;  // tap's distance from its sample
    std::vector<double> weights;
  };

  // The weights of the last two samples. Every second sample has the same, unless the step is
  // stretched.
  using LastWeights = std::array<Weights, 2>;

  struct Level {
    Spacing spacing;
    Boundary samples;
    Ramp before_begin;
    Ramp before_end;
  };

  [[nodiscard]] double place_of(Coord sample, int level) const;
  [[nodiscard]] Span under(Coord sample, int level) const;
  [[nodiscard]] Span over(Span finer, int level) const;
  const std::vector<double>& weights_of(Coord sample, int level, LastWeights& last) const;
  [[nodiscard]] Ramp climbed(const Ramp& finer, int level) const;

  std::vector<Level> levels_;
};

}  // namespace incgauss
