// Finds what the preview shows first: a small square within `area`.
#pragma once

#include "glue/gegl_types.h"

namespace incgauss::ui {

// Of those that are selected, the nearest to the middle. `selection` may be null.
Rect selected_part(GeglBuffer* selection, const Rect& area);

// Where sharpening is best judged. It looks at a few hundred squares, and not at every pixel.
Rect sharpest_part(GeglBuffer* pixels, GeglBuffer* selection, const Rect& area);

// Whether all of its pixels are the same.
bool is_flat(GeglBuffer* map);

}  // namespace incgauss::ui
