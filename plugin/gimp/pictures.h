// GIMP's files and pictures, in the forms that maps/ takes.
#pragma once

#include "maps/raster.h"
#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// The path that `member`'s image was opened from, or else saved to. Empty if it has none on this
// computer.
std::string file_of_image(Drawable member);

// GIMP resets the orientation in the metadata when it turns an image by it.
bool has_exif_orientation(Drawable member);

bool is_same_file(const std::string& path, const std::string& other);

// Its longer side has at most `side` pixels.
maps::Raster thumbnail_of(Drawable drawable, int side = 192);

// The values that the file stores for its top layer. Throws a MapError.
maps::Raster load_picture(const std::string& path);

}  // namespace incgauss::gimp
