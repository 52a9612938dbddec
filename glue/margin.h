// Takes the margin off a selection, as GIMP's Select > Shrink does.
#pragma once

#include "glue/gegl_types.h"
#include "glue/owned.h"

namespace incgauss {

// The selection's extent is the canvas, from whose border it does not shrink. The result is good
// within `area`. A part of a pixel counts as a whole one. Null stays null.
Ref<GeglBuffer> without_margin(GeglBuffer* selection, double margin, const Rect& area);

}  // namespace incgauss
