// What a drawable's live filters make of it: for a map, and for the preview of one more filter.
#pragma once

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// In the layer's own coordinates, with what its filters add around it. The buffer reads from
// `copy`. The uppermost filters can be left out.
Ref<GeglBuffer> with_its_filters(Drawable layer, std::shared_ptr<void>& copy,
                                 std::size_t left_out = 0);

}  // namespace incgauss::gimp
