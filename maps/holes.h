// A hole is a patch of NaN in a grey raster.
#pragma once

#include "maps/raster.h"

namespace incgauss::maps {

// Gives that value to each hole of more than so many pixels.
void flood_large_holes(Raster& raster, Coord most_pixels, float value);

// From their rims inwards, with the mean of the neighbours. False if there is nothing but holes.
bool fill_holes(Raster& raster);

}  // namespace incgauss::maps
