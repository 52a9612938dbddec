// A picture as the places where its rows get brighter or darker.
#pragma once

#include <array>

#include "core/base/rows.h"

namespace incgauss {

// The rises of all discs at one sample: three colours, and their sum times sigma.
using RiseSum = std::array<double, 4>;

// Rows of sums are always this far apart, so that a Rise can hold its row's offset. A row has a
// tile's samples, the four more that a spline reads, and one for all that lies to the right.
inline constexpr Coord kSumsOfRow = kTileWidth + 5;

struct Rise {
  std::int32_t row_start;  // its row times kSumsOfRow
  std::int32_t x;
  double by;
};

}  // namespace incgauss
