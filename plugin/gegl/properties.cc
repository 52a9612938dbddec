#include "plugin/gegl/properties.h"

#include <gegl-plugin.h>

#include <string>

#include "core/parameters.h"
#include "glue/text.h"

namespace incgauss {
namespace {

// GEGL leaves a property without the pad flag out of a node's list.
constexpr auto kFlags =
    static_cast<GParamFlags>(G_PARAM_READWRITE | G_PARAM_CONSTRUCT | int{GEGL_PARAM_PAD_INPUT});

// From these GIMP's own tool makes chains, pickers and dials.
constexpr std::array<std::array<const char*, 3>, 11> kHints{{
    {"sigma-x", "unit", "pixel-distance"},
    {"sigma-x", "axis", "x"},
    {"sigma-y", "unit", "pixel-distance"},
    {"sigma-y", "axis", "y"},
    {"sigma", "unit", "pixel-distance"},
    {"x", "unit", "relative-coordinate"},
    {"x", "axis", "x"},
    {"y", "unit", "relative-coordinate"},
    {"y", "axis", "y"},
    {"angle", "unit", "degree"},
    {"aspect", "visible", "shape {ellipse}"},
}};

GType register_enum(const Parameter& parameter, const char* owner) {
  // GType keeps the array for good. As everywhere in GEGL, the name is the label.
  auto* values = g_new0(GEnumValue, parameter.choices.size() + 1);
  for (std::size_t i = 0; i < parameter.choices.size(); ++i) {
    const Choice& choice = parameter.choices[i];
    values[i] = {static_cast<gint>(i), translate(choice.label), choice.name};
  }
  std::string name = parameter.name;
  name.front() = g_ascii_toupper(name.front());
  return g_enum_register_static(g_intern_string((owner + name).c_str()), values);
}

GParamSpec* number_spec(const Parameter& parameter, const char* label, const char* help) {
  GParamSpec* spec = gegl_param_spec_double(
      parameter.name, label, help, parameter.minimum, parameter.maximum, parameter.default_value(),
      parameter.minimum, parameter.slider_end(), parameter.slider_gamma(), kFlags);
  for (const auto& [name, key, value] : kHints) {
    if (std::string_view(name) == parameter.name)
      gegl_param_spec_set_property_key(spec, key, value);
  }
  if (parameter.digits() > 2) {
    gegl_param_spec_double_set_digits(GEGL_PARAM_SPEC_DOUBLE(spec), parameter.digits());
    gegl_param_spec_double_set_steps(GEGL_PARAM_SPEC_DOUBLE(spec), 0.01, 0.1);
  }
  return spec;
}

GParamSpec* spec_for(const Parameter& parameter, const char* owner) {
  const char* label = translate(parameter.label);
  const char* help = translate(parameter.help);
  const auto initial = static_cast<gint>(parameter.default_value());
  switch (parameter.kind) {
    case Parameter::Kind::kNumber:
      return number_spec(parameter, label, help);
    case Parameter::Kind::kChoice:
      return gegl_param_spec_enum(parameter.name, label, help, register_enum(parameter, owner),
                                  initial, kFlags);
    default:
      return g_param_spec_boolean(parameter.name, label, help, initial, kFlags);
  }
}

}  // namespace

void install_properties(GObjectClass* object_class, const Operation& operation) {
  guint id = 0;
  for (const Parameter& each : operation.parameters) {
    g_object_class_install_property(object_class, ++id,
                                    spec_for(each, G_OBJECT_CLASS_NAME(object_class)));
  }
}

}  // namespace incgauss
