// A map of nearness that covers a photo, at whatever size the file has it.
#pragma once

#include <optional>

#include "core/base/plane.h"
#include "core/base/rows.h"
#include "maps/raster.h"

namespace incgauss::maps {

class PhotoMap {
 public:
  // A matte is white on the subject. It is finer than the map, so it gives the subject's outline.
  PhotoMap(Raster nearness, std::optional<Raster> matte);

  // Rows of it, stretched to the photo's size.
  void read(Coord width, Coord height, Span rows, Rows<float> to) const;

  // Of the finer of the two, in pixels.
  [[nodiscard]] Coord width() const {
    return matte_ ? std::max(matte_->width, ground_.width) : ground_.width;
  }

  // The nearness of what the matte shows, or else of the near thing in the middle.
  [[nodiscard]] Range subject() const { return subject_range_; }

 private:
  Raster ground_;  // with a matte, each of these two goes on behind the other
  Raster subject_;
  std::optional<Raster> matte_;
  Range subject_range_{};
};

}  // namespace incgauss::maps
