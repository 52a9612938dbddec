// Turns small lights into discs. All lengths here are in the blur's pixels.
//
// A disc is drawn on a grid that is as coarse as its rim allows, so its cost does not grow with
// sigma.
#pragma once

#include "core/lens/smallness.h"

namespace incgauss {

struct DiscGrid {
  [[nodiscard]] Coord step(double aspect) const {
    return Coord{1} << std::ilogb(std::max(1.0, std::ldexp(aspect, level)));
  }

  int level;     // along the longer axis, a step is two to this power
  bool is_near;  // its discs spread over what is sharper
  auto operator<=>(const DiscGrid&) const = default;
};

struct Disc {
  [[nodiscard]] double radius(double aspect) const {
    return std::max(0.5, kDiscSigmas * sigma * aspect);
  }

  Point centre;
  float sigma;                 // positive
  std::array<float, 3> color;  // summed over its area
};

// The discs of one cell on one grid.
struct DiscGroup {
  void shift(Coord by_x, Coord by_y);

  DiscGrid grid;
  Rect lit;  // the pixels that they may reach
  std::vector<Disc> discs;
};

// The pixels that any disc may reach, if its light lies within `lights`.
Rect lit_from(const Optics& optics, const Rect& lights);

// Of the cell's lights that lie `within` that part of the photo.
std::vector<DiscGroup> discs_of(const Optics& optics, const CellLights& cell, const Rect& within,
                                const Smallness& smallness);

}  // namespace incgauss
