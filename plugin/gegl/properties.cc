#include "plugin/gegl/properties.h"

#include <gegl-plugin.h>

#include "glue/text.h"

namespace incgauss {
namespace {

// GEGL leaves a property without the pad flag out of a node's list.
constexpr auto kFlags =
    static_cast<GParamFlags>(G_PARAM_READWRITE | G_PARAM_CONSTRUCT | int{GEGL_PARAM_PAD_INPUT});

GType register_enum(const Parameter& parameter, const char* owner) {
  // GType keeps the array for good. As everywhere in GEGL, the name is the label.
  auto* values = g_new0(GEnumValue, parameter.choices.size() + 1);
  for (std::size_t i = 0; i < parameter.choices.size(); ++i) {
    const Choice& choice = parameter.choices[i];
    values[i] = {static_cast<gint>(i), translate(choice.label), choice.name};
  }
  return g_enum_register_static(g_intern_string((owner + type_name(parameter.name)).c_str()),
                                values);
}

GParamSpec* number_spec(const Parameter& parameter, const char* label, const char* help) {
  const auto whole = [](double value) { return static_cast<gint>(value); };
  if (parameter.kind() == Kind::kWhole) {
    return gegl_param_spec_int(parameter.name, label, help, whole(parameter.minimum),
                               whole(parameter.maximum), whole(parameter.initial()),
                               whole(parameter.minimum), whole(parameter.slider_end),
                               parameter.slider_gamma, kFlags);
  }
  GParamSpec* spec = gegl_param_spec_double(
      parameter.name, label, help, parameter.minimum, parameter.maximum, parameter.initial(),
      parameter.minimum, parameter.slider_end, parameter.slider_gamma, kFlags);
  if (parameter.digits() > 2) {
    gegl_param_spec_double_set_digits(GEGL_PARAM_SPEC_DOUBLE(spec), parameter.digits());
    gegl_param_spec_double_set_steps(GEGL_PARAM_SPEC_DOUBLE(spec), 0.01, 0.1);
  }
  return spec;
}

GParamSpec* spec_for(const Parameter& parameter, const char* owner) {
  const char* label = translate(parameter.label);
  const char* help = translate(parameter.help);
  const auto initial = static_cast<gint>(parameter.initial());
  switch (parameter.kind()) {
    case Kind::kNumber:
    case Kind::kWhole:
      return number_spec(parameter, label, help);
    case Kind::kChoice:
      return gegl_param_spec_enum(parameter.name, label, help, register_enum(parameter, owner),
                                  initial, kFlags);
    default:
      return g_param_spec_boolean(parameter.name, label, help, initial, kFlags);
  }
}

// From these GIMP's own tool makes chains, pickers and dials.
void add_hints(GParamSpec* spec, const Parameter& parameter) {
  constexpr std::array<const char*, 5> kUnits{nullptr, "pixel-distance", "degree",
                                              "relative-coordinate", nullptr};
  if (const char* unit = kUnits.at(static_cast<std::size_t>(parameter.unit)))
    gegl_param_spec_set_property_key(spec, "unit", unit);
  if (parameter.axis != nullptr) gegl_param_spec_set_property_key(spec, "axis", parameter.axis);
  if (parameter.needs == nullptr || parameter.needs->choices.empty()) return;
  const char* needed = parameter.needs->choices[static_cast<std::size_t>(parameter.needed)].name;
  gegl_param_spec_set_property_key(spec, "visible",
                                   format("%s {%s}", parameter.needs->name, needed).c_str());
}

}  // namespace

std::string type_name(std::string_view name) {
  std::string joined;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (name[i] != '-') joined += i == 0 || name[i - 1] == '-' ? g_ascii_toupper(name[i]) : name[i];
  }
  return joined;
}

void install_properties(GObjectClass* object_class, const Filter& filter) {
  guint id = 0;
  for (const Parameter* each : filter.properties()) {
    GParamSpec* spec = spec_for(*each, G_OBJECT_CLASS_NAME(object_class));
    add_hints(spec, *each);
    g_object_class_install_property(object_class, ++id, spec);
  }
}

}  // namespace incgauss
