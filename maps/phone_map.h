// What a phone's photo holds besides its picture.
#pragma once

#include <functional>
#include <optional>

#include "maps/meaning.h"
#include "maps/raster.h"

namespace incgauss::maps {

// All of it is as the file stores it, before its Exif orientation.
struct PhoneMap {
  Raster map;
  Meaning meaning;
  std::optional<Raster> matte;
  bool is_blurred = false;  // by the phone

  Coord photo_width = 0;
  Coord photo_height = 0;
  int orientation = 1;
  std::function<Raster()> small_photo;
};

}  // namespace incgauss::maps
