// Tells small lights from things that are merely white, by what glows around them.
//
// A pixel glows by its paleness, which is its luma over its brightest channel. So the white core of
// a lamp is not lost in its own deep blue halo.
#pragma once

#include "core/lens/lights.h"

namespace incgauss {

class Smallness {
 public:
  // The bins that decide on the lights of `bins`.
  static Rect bins_around(const Optics& optics, const Rect& bins);

  // It knows of the glow within `bins`, which it takes from `cells`.
  Smallness(const Optics& optics, const Rect& bins, std::span<const CellLights* const> cells);

  // These give the share of its disc that a light of `cell` gets. The first asks only whether it is
  // part of a large area, and the second also whether it is part of a line.
  [[nodiscard]] float by_crowd(const LightSource& light, const Rect& cell) const;
  [[nodiscard]] float of(const LightSource& light, const Rect& cell) const;

 private:
  [[nodiscard]] Rect bin_of(const LightSource& light, const Rect& cell) const;
  [[nodiscard]] float glow_in(const Rect& bins) const;

  const Optics& optics_;
  Coord side_;
  Rect all_;  // the photo's bins
  Rect bins_;
  // For each corner of a bin, the sum of all above and left of it. Whole numbers give the same
  // differences wherever the table begins, even if they overflow.
  std::vector<std::uint32_t> sums_;
};

}  // namespace incgauss
