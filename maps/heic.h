// Finds the depth map in a HEIC file, by libheif. That is loaded only when needed, since not every
// GIMP brings it.
#pragma once

#include "maps/bytes.h"
#include "maps/phone_map.h"

namespace incgauss::maps {

// libheif turns all pictures as GIMP's own loader gets them. The result reads from `file`. Throws
// a MapError.
std::optional<PhoneMap> find_map_in_heic(Bytes file);

}  // namespace incgauss::maps
