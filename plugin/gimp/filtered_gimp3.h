// What a drawable's live filters make of it: for a map, and for the preview of one more filter.
#pragma once

#include "plugin/gimp/drawable.h"
#include "ui/subject.h"

namespace incgauss::gimp {

// In the layer's own coordinates, with what its filters add around it. The buffer reads from
// `copy`, where GIMP renders only the parts that are read. The uppermost filters can be left out.
Ref<GeglBuffer> with_its_filters(Drawable layer, std::shared_ptr<void>& copy,
                                 const ui::Pause& pause, std::size_t left_out = 0);

}  // namespace incgauss::gimp
