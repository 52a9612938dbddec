// A new live filter goes on top of a layer's others, so its preview starts from their result.
#pragma once

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// In the layer's own coordinates, with what its filters add around it. The buffer reads from
// `copy`.
Ref<GeglBuffer> with_its_filters(Drawable layer, std::shared_ptr<void>& copy);

}  // namespace incgauss::gimp
