// Most photos are one layer, and then GIMP has already rendered its live filters for the canvas.
#pragma once

#include "plugin/gimp/drawable.h"
#include "ui/subject.h"

namespace incgauss::gimp {

// Whether the canvas shows this layer with its filters, all of it, and nothing else.
bool is_all_of_canvas(Drawable layer);

// What the canvas of the layer's image shows. The buffer reads from a new layer of `keeper`.
Ref<GeglBuffer> copy_of_canvas(Drawable layer, GimpImage* keeper, const ui::Pause& pause);

}  // namespace incgauss::gimp
