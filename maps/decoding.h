// The pixels of a JPEG or a PNG in memory, by GdkPixbuf, which gives 8 bits.
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "maps/bytes.h"
#include "maps/raster.h"

namespace incgauss::maps {

Raster raster_of(GdkPixbuf* pixbuf);

// A JPEG is much quicker to decode at an eighth of its size, if that has `least_side`. 0 is for the
// whole size. Throws a MapError.
Raster decoded(Bytes picture, Coord least_side = 0);

}  // namespace incgauss::maps
