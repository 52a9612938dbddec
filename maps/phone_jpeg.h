// Finds the depth map that a phone has put into a JPEG: Google's GDepth and Dynamic Depth, and
// Apple's.
#pragma once

#include "maps/jpeg.h"
#include "maps/meaning.h"

namespace incgauss::maps {

struct MapInJpeg {
  std::string map;  // a JPEG or a PNG
  Meaning meaning;
  std::string matte;        // empty if there is none
  bool is_blurred = false;  // the phone has blurred the visible picture already
};

// `photo` is the start of `file`. Throws a MapError.
std::optional<MapInJpeg> find_map_in(const Jpeg& photo, Bytes file);

}  // namespace incgauss::maps
