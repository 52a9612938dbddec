// Reads a map that is shown in false colours.
#pragma once

#include <optional>

#include "maps/raster.h"

namespace incgauss::maps {

// A grey picture in a colour file is not.
bool is_colorful(const Raster& raster);

// Each pixel's place on the scale that fits the picture, from 0 for far to 1 for near. None if no
// known scale fits.
std::optional<Raster> places_on_color_scale(const Raster& raster);

}  // namespace incgauss::maps
