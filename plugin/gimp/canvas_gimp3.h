// Most photos are one layer, and then GIMP has already rendered its live filters for the canvas.
#pragma once

#include "plugin/gimp/drawable.h"
#include "ui/subject.h"

namespace incgauss::gimp {

// Returns false if GIMP is still drawing its canvas after ten seconds.
bool wait_until_drawn(Drawable layer, const ui::HandleEvents& handle_events);

// The layer with its filters, or null unless the canvas shows all of that layer and nothing else.
// The buffer reads from a new layer of `keeper`.
Ref<GeglBuffer> from_canvas(Drawable layer, GimpImage* keeper,
                            const ui::HandleEvents& handle_events);

}  // namespace incgauss::gimp
