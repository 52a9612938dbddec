// The pixels that are too far from a selection to have a part in its blur.
#pragma once

#include "glue/gegl_types.h"

namespace incgauss {

class OutOfReach {
 public:
  // `reach` is the blur's, along each axis. If the blur wraps around, all of the border counts as
  // selected.
  OutOfReach(GeglBuffer* selection, const Rect& image, Coord reach, bool wraps);

  // It may leave out a pixel that is up to an eighth beyond the reach.
  [[nodiscard]] bool contains(Coord x, Coord y) const { return is_reached_[index_of(x, y)] == 0; }

 private:
  [[nodiscard]] Coord index_of(Coord x, Coord y) const {
    return ((y - image_.y.begin) / side_ * columns_) + ((x - image_.x.begin) / side_);
  }

  Rect image_;
  Coord side_;  // of the squares that it works on
  Coord columns_;
  std::vector<std::uint8_t> is_reached_;
};

}  // namespace incgauss
