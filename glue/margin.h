// Takes the margin off a selection, as GIMP's Select > Shrink does.
#pragma once

#include <functional>

#include "glue/gegl_types.h"
#include "glue/owned.h"

namespace incgauss {

// The selection's extent is the canvas, from whose border it does not shrink. The result is good
// within `area`. A part of a pixel counts as a whole one. Null stays null. `advance` is told
// each share of the work that is done.
Ref<GeglBuffer> without_margin(GeglBuffer* selection, double margin, const Rect& area,
                               const std::function<void(double)>& advance = nullptr);

// What that can cost, in the unit of Renderer::work_for().
double work_of_margin(double margin, const Rect& area);

}  // namespace incgauss
