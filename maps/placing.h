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
  bool is_as_stored = false;  // its metadata say that no Exif orientation has been applied to it
};

// The file's own orientation, or 1 if GIMP has not applied that. Throws a MapError
// if the layer has been turned or cropped.
int orientation_on(const Target& target, const PhoneMap& phone, Notes& notes);

// Whether `picture` has the layer's detail. The likeness goes up to 1.
bool is_shown_on(const Target& target, const Raster& picture, double least_likeness);

}  // namespace incgauss::maps
