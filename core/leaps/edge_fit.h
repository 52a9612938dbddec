// Fits the leaps of a rough map to a photo's own edges. A selection is such a map too.
//
// Along each leap, the colours of its two sides are gathered in Gaussian windows. They give a ramp
// through all colours that says how much of a pixel belongs to the near side. All of that is done
// on the squares of a coarse grid, and only the ramp is applied to pixels. It runs on the host, so
// both backends get the same fit.
#pragma once

#include "core/leaps/colors.h"
#include "core/leaps/leaps.h"

namespace incgauss {

struct FittedSquare {
  // As in Leap.
  float doubt = 0;
  float far = 0;
  float near = 0;

  // See fit.cl. The ramp is multiplied by the trust.
  float trust = 0;
  std::array<float, 3> slopes{};
  float offset = 0;

  // The mean of the far side beyond the margin, weighted by alpha and in the photo's own light. It
  // is multiplied by its share, which is 0 where the far side has no such pixels nearby.
  std::array<float, 4> ground{};
  float ground_share = 0;
};

// Safe to call from several threads. It keeps what it has found, so the photo and the map must stay
// the same.
class EdgeFit {
 public:
  struct Input {
    const Source& photo;  // in grey or RGB
    LeapFinder::ReadNearness nearness;
  };

  // Unless it follows edges, it leaves each leap where it is, and finds only sides and ground.
  EdgeFit(const Rect& image, double margin, bool follows_edges, Light light_of_photo);

  // How far around a pixel the photo and the map are read.
  [[nodiscard]] Coord photo_reach() const;
  [[nodiscard]] Coord map_reach() const;

  // How far around a pixel the photo affects its fit. More than that is read, since squares are
  // made in groups.
  static Coord window_reach(double margin);

  // The squares that some pixels are interpolated from.
  class Part {
   public:
    Part(SquareValues<FittedSquare> squares, Resampling interpolation)
        : squares_(std::move(squares)), interpolation_(std::move(interpolation)) {}

    [[nodiscard]] const std::vector<FittedSquare>& squares() const { return squares_.values(); }
    [[nodiscard]] const Resampling& interpolation() const { return interpolation_; }

    // These give one value of each square: on the grid, or for each pixel.
    using Value = std::function<float(const FittedSquare&)>;
    void write(const Value& value, Rows<float> to) const;
    [[nodiscard]] Plane at_pixels(const Value& value) const;

   private:
    SquareValues<FittedSquare> squares_;
    Resampling interpolation_;
  };

  // None if no pixel of `rect` is in doubt. It may lie anywhere.
  [[nodiscard]] std::optional<Part> around(const Rect& rect, const Input& input) const;

  // For each pixel of a part: see fit.cl.
  struct Shares {
    Plane near_part;
    Plane trust;
  };
  [[nodiscard]] Shares shares_in(const Part& part, const Source& photo) const;

 private:
  // The mean of one square.
  struct PhotoSquare {
    ColorSums colors;
    std::array<float, 4> weighted{};  // the photo's channels as they are, weighted by alpha
  };

  struct Say;
  struct Neighbours;

  [[nodiscard]] SquareValues<PhotoSquare> summarize(const Rect& rect, const Source& photo) const;
  [[nodiscard]] LazyGrid<FittedSquare>::Group fit(const Rect& rect, const Input& input) const;
  [[nodiscard]] FittedSquare fit_one(Coord x, Coord y, const Neighbours& neighbours) const;

  Squares squares_;
  bool follows_edges_;
  Light light_;
  SquareValues<float> window_;  // by the distance from its middle
  LeapFinder leaps_;
  LazyGrid<PhotoSquare> photo_;
  LazyGrid<FittedSquare> fitted_;
};

}  // namespace incgauss
