#include "glue/gegl_types.h"

namespace incgauss {

std::vector<float> floats_of(GeglBuffer* buffer, const Rect& rect, const Babl* format) {
  const GeglRectangle area = to_gegl(rect);
  std::vector<float> samples(rect.area() * babl_format_get_n_components(format));
  gegl_buffer_get(buffer, &area, 1, format, samples.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return samples;
}

void set_floats(GeglBuffer* buffer, const Rect& rect, const Babl* format,
                const std::vector<float>& samples) {
  const GeglRectangle area = to_gegl(rect);
  gegl_buffer_set(buffer, &area, 0, format, samples.data(), GEGL_AUTO_ROWSTRIDE);
}

Ref<GeglBuffer> shifted(GeglBuffer* buffer, Coord x, Coord y) {
  const GeglRectangle area = to_gegl(extent_of(buffer).shifted(x, y));
  return Ref<GeglBuffer>(
      GEGL_BUFFER(g_object_new(GEGL_TYPE_BUFFER, "source", buffer, "shift-x", static_cast<gint>(-x),
                               "shift-y", static_cast<gint>(-y), "x", area.x, "y", area.y, "width",
                               area.width, "height", area.height, nullptr)));
}

Luma luma_of(const Babl* format) {
  if (format == nullptr) return {};
  double red = 0;
  double green = 0;
  double blue = 0;
  babl_space_get_rgb_luminance(
      layout_of(format).colors == 3 ? babl_format_get_space(format) : babl_space("sRGB"), &red,
      &green, &blue);
  return {static_cast<float>(red), static_cast<float>(blue)};
}

double number_in(const GValue* value) {
  if (G_VALUE_HOLDS_DOUBLE(value)) return g_value_get_double(value);
  if (G_VALUE_HOLDS_INT(value)) return g_value_get_int(value);
  if (G_VALUE_HOLDS_ENUM(value)) return g_value_get_enum(value);
  return g_value_get_boolean(value) != FALSE ? 1 : 0;
}

void put_number(GValue* value, double number) {
  if (G_VALUE_HOLDS_DOUBLE(value)) {
    g_value_set_double(value, number);
  } else if (G_VALUE_HOLDS_INT(value)) {
    g_value_set_int(value, static_cast<gint>(number));
  } else if (G_VALUE_HOLDS_ENUM(value)) {
    g_value_set_enum(value, static_cast<gint>(number));
  } else {
    g_value_set_boolean(value, number != 0 ? TRUE : FALSE);
  }
}

}  // namespace incgauss
