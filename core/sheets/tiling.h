// How a render on sheets is cut into tiles.
//
// The CPU takes tiles that fit its cache, and keeps every stack as patches. A device takes tiles of
// megapixels. Their margins cost little, while the patches of a fine level would be many times the
// picture's bytes on the bus. So there each tile makes the fine levels anew from its own margin.
#pragma once

#include "core/base/geometry.h"

namespace incgauss {

// About how many sheets a tile has at a time. If it has more, the device's memory for them grows.
struct SheetCounts {
  [[nodiscard]] Coord samples(Coord width, Coord height, Coord margin) const {
    return (with_margin * (width + (2 * margin)) * (height + (2 * margin))) +
           (without_margin * width * height);
  }

  Coord with_margin;
  Coord without_margin;
};

struct Tiling {
  // The largest tiles whose sheets fit into so many floats.
  static Tiling for_device(const Rect& output, Coord margin, SheetCounts counts, Coord samples);

  Rect first_tile;   // of a grid of equal ones, which are cut off at the output's border
  Coord margin = 0;  // that a tile loads around itself; a level within it needs no stack
  bool is_for_device = false;
  Coord block_side = 0;  // up to which the patches of several cells are made at once
};

}  // namespace incgauss
