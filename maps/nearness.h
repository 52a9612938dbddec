// From a map's values to nearness, which runs from 0 for the farthest thing to 1 for the nearest.
#pragma once

#include <string>

#include "maps/meaning.h"
#include "maps/raster.h"

namespace incgauss::maps {

// What the user should know of a map, one sentence or two each.
using Notes = std::vector<std::string>;

// The result has no holes. Throws a MapError if the map is flat.
Raster nearness_of(Raster map, Meaning meaning, Notes& notes);

}  // namespace incgauss::maps
