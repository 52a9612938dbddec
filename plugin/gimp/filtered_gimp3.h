// What a drawable's live filters make of it: for a map, and for the preview of one more filter.
#pragma once

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// In the layer's own coordinates, with what its filters add around it. The buffer reads from
// `copy`.
Ref<GeglBuffer> with_its_filters(Drawable layer, std::shared_ptr<void>& copy);

}  // namespace incgauss::gimp
