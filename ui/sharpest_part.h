// Finds where sharpening is best judged.
#pragma once

#include "glue/gegl_types.h"

namespace incgauss::ui {

// A small square within `area`. It looks at a few hundred, and not at every pixel.
Rect sharpest_part(GeglBuffer* pixels, const Rect& area);

}  // namespace incgauss::ui
