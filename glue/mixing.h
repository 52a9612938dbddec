// Lets a result show through a selection, as GIMP does. It is quicker, since only the
// tiles along the selection's edge need any arithmetic.
#pragma once

#include "glue/gegl_types.h"

namespace incgauss {

// Brings `original` back into `result` as far as it is not selected. All have the same coordinates.
void mix_through(GeglBuffer* selection, GeglBuffer* original, GeglBuffer* result, const Rect& rect);

}  // namespace incgauss
