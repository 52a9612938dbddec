#include "glue/gegl_types.h"

#include <string>

namespace incgauss {

const Babl* working_format(const Babl* like, Layout layout, Light light) {
  const bool linear = light == Light::kLinear;
  std::string name = linear ? "RGB" : "R~G~B~";
  if (layout.colors == 1) name = linear ? "Y" : "Y~";
  if (layout.colors == 4) {
    // babl has ink amounts, and their complements. Staying with the input's saves a conversion.
    name = (babl_get_model_flags(like) & BABL_MODEL_FLAG_INVERTED) != 0 ? "cmyk" : "CMYK";
  }
  name += layout.alpha ? "A float" : " float";
  return babl_format_with_space(name.c_str(),
                                like == nullptr ? nullptr : babl_format_get_space(like));
}

Layout layout_of(const Babl* format) {
  if (format == nullptr) return {};
  const BablModelFlag flags = babl_get_model_flags(format);
  Layout layout{.alpha = babl_format_has_alpha(format) != 0};
  if ((flags & BABL_MODEL_FLAG_GRAY) != 0) layout.colors = 1;
  if ((flags & BABL_MODEL_FLAG_CMYK) != 0) layout.colors = 4;
  return layout;
}

double number_in(const GValue* value) {
  if (G_VALUE_HOLDS_DOUBLE(value)) return g_value_get_double(value);
  if (G_VALUE_HOLDS_ENUM(value)) return g_value_get_enum(value);
  return g_value_get_boolean(value) != FALSE ? 1 : 0;
}

void put_number(GValue* value, double number) {
  if (G_VALUE_HOLDS_DOUBLE(value)) {
    g_value_set_double(value, number);
  } else if (G_VALUE_HOLDS_ENUM(value)) {
    g_value_set_enum(value, static_cast<gint>(number));
  } else {
    g_value_set_boolean(value, number != 0 ? TRUE : FALSE);
  }
}

}  // namespace incgauss
