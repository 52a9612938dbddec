// Between core's types and GEGL's.
#pragma once

#include <gegl.h>

#include "core/parameters.h"
#include "core/pixels/geometry.h"
#include "core/pixels/pixels.h"

namespace incgauss {

// Signals of the operation, for this project's own plug-in only.
// void (const char* cause): a render has failed, and has passed its input through.
inline constexpr const char* kFailedSignal = "incgauss-failed";
// char* (): where the whole input would be blurred, for users.
inline constexpr const char* kDescribeSignal = "incgauss-describe";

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

// Floats with straight alpha, in the colour space of `like`, which may be null.
const Babl* working_format(const Babl* like, Layout layout, Light light);

Layout layout_of(const Babl* format);

// For GValues that hold a double, an enum or a boolean.
double number_in(const GValue* value);
void put_number(GValue* value, double number);

}  // namespace incgauss
