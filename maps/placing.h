// Tells whether a layer still shows a phone's photo, and which way round.
#pragma once

#include "maps/nearness.h"
#include "maps/phone_map.h"

namespace incgauss::maps {

// The layer that a map must fit.
struct Target {
  Coord width;
  Coord height;
  std::function<Raster()> thumbnail;
};

// The file's own orientation, or 1 if the user has kept GIMP from applying that. Throws a MapError
// if the layer has been turned or cropped.
int orientation_on(const Target& target, const PhoneMap& phone, Notes& notes);

}  // namespace incgauss::maps
