// The way into this folder: turns a file into a map of nearness that fits a layer.
#pragma once

#include "maps/photo_map.h"
#include "maps/placing.h"

namespace incgauss::maps {

struct MapRequest {
  std::string path;
  Target target;
  Greys greys = Greys::kUnknown;  // where the file does not say
  bool is_the_photo = false;      // the image was opened from it, so it is no map itself

  // Reads a picture file at its own precision, with one of GIMP's loaders.
  std::function<Raster(const std::string& path)> load;
};

struct LoadedMap {
  PhotoMap map;
  Notes notes;
};

// None if the file is the photo, and has no map in it. Throws a MapError.
std::optional<LoadedMap> load_map(const MapRequest& request);

}  // namespace incgauss::maps
