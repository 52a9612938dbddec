// GIMP hands a plug-in a layer's pixels without its live filters. But a group's pixels show the
// filters of its layers, and GIMP renders those tile by tile as they are read.
//
// These functions put a layer into such groups, so they are only for a copy of the user's image.
// All rectangles and buffers are in the layer's own coordinates.
#pragma once

#include "plugin/gimp/drawable.h"
#include "ui/subject.h"

namespace incgauss::gimp {

// The layer's bounds, with what its filters add around it.
Rect bounds_with_growth(Drawable layer, const ui::HandleEvents& handle_events);

// `bounds` come from bounds_with_growth().
Ref<GeglBuffer> rendered_as_read(Drawable layer, const Rect& bounds);

}  // namespace incgauss::gimp
