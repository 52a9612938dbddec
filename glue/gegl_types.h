// Between core's types and GEGL's.
#pragma once

#include <gegl.h>

#include "core/base/geometry.h"
#include "core/base/settings.h"
#include "core/filters/filter.h"
#include "core/pixels/pixels.h"
#include "glue/formats.h"
#include "glue/owned.h"

namespace incgauss {

inline Rect from_gegl(const GeglRectangle& rect) {
  return {{rect.x, Coord{rect.x} + rect.width}, {rect.y, Coord{rect.y} + rect.height}};
}

// Clips to GEGL's infinite plane, beyond which its own sums overflow.
inline GeglRectangle to_gegl(const Rect& rect) {
  const Rect clipped = intersect(rect, from_gegl(gegl_rectangle_infinite_plane()));
  if (clipped.empty()) return {0, 0, 0, 0};
  return {static_cast<gint>(clipped.x.begin), static_cast<gint>(clipped.y.begin),
          static_cast<gint>(clipped.x.size()), static_cast<gint>(clipped.y.size())};
}

inline Rect extent_of(GeglBuffer* buffer) { return from_gegl(*gegl_buffer_get_extent(buffer)); }

// `format` has floats. What lies beyond the buffer is 0.
std::vector<float> floats_of(GeglBuffer* buffer, const Rect& rect, const Babl* format);
void set_floats(GeglBuffer* buffer, const Rect& rect, const Babl* format,
                const std::vector<float>& samples);

// A view of the same pixels, which are then at other coordinates.
Ref<GeglBuffer> shifted(GeglBuffer* buffer, Coord x, Coord y);

// Colour counts by the luma of its own space. `format` may be null.
Luma luma_of(const Babl* format);

// For GValues that hold a number, an enum or a boolean.
double number_in(const GValue* value);
void put_number(GValue* value, double number);

}  // namespace incgauss
