// Which selected pixels belong to the subject, by the photo's own edges.
#pragma once

#include <functional>

#include "glue/gegl_types.h"
#include "glue/owned.h"

namespace incgauss {

// For each pixel of `area`, the share of its selection that stays sharp. It has the selection's
// precision, so that a layer mask can hold the same. `counted` comes from without_margin(). Null
// unless the settings follow edges. `advance` is told each share of the work that is done.
Ref<GeglBuffer> kept_pixels(GeglBuffer* photo, GeglBuffer* selection, GeglBuffer* counted,
                            const HostSettings& settings, const Rect& area,
                            const std::function<void(double)>& advance = nullptr);

// The part of the photo that this depends on.
Rect photo_for_kept_pixels(const HostSettings& settings, const Rect& area);

}  // namespace incgauss
