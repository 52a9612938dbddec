// A picture as the places where its rows get brighter or darker.
#pragma once

#include <array>

#include "core/base/rows.h"

namespace incgauss {

// Rows of them are always this far apart, so that a Rise can hold its own offset.
using RiseSum = std::array<double, 4>;
inline constexpr Coord kSumsOfRow = kTileWidth + 5;

struct Rise {
  std::int32_t row_start;  // its row times kSumsOfRow
  std::int32_t x;
  double by;
};

}  // namespace incgauss
