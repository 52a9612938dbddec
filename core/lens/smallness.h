// Tells small lights from things that are merely white, by what glows around them.
//
// A pixel glows by its paleness, which is its luma over its brightest channel. So the white core of
// a lamp is not lost in its own deep blue halo. What the blur does not see, such as a sharp
// subject, is hidden. That is no crowd, but no dark ring either: a strand of hair may go on there.
#pragma once

#include "core/lens/lights.h"

namespace incgauss {

// Sums a share of each bin over any rectangle, in four steps.
class BinSums {
 public:
  using Shares = std::vector<std::uint16_t> CellLights::*;

  BinSums(const Rect& bins, std::span<const CellLights* const> cells, Shares shares);

  // In whole bins.
  [[nodiscard]] float in(const Rect& bins) const;

 private:
  Rect bins_;
  // For each corner of a bin, the sum of all above and left of it. Whole numbers give the same
  // differences wherever the table begins, even if they overflow. It is empty if all are 0.
  std::vector<std::uint32_t> sums_;
};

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

  const Optics& optics_;
  Coord side_;
  Rect all_;  // the photo's bins
  BinSums glow_;
  BinSums hidden_;
};

}  // namespace incgauss
