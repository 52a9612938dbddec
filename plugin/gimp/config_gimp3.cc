#include "plugin/gimp/config_gimp3.h"

#include <libgimp/gimp.h>

#include <algorithm>

#include "glue/gegl_types.h"

namespace incgauss::gimp {
namespace {

template <typename Visit>
void for_each_argument(gpointer config, const Filter& filter, const Visit& visit) {
  for (const Parameter& each : filter.parameters) {
    if (!config_has(config, each.name)) continue;
    GValue value = G_VALUE_INIT;
    g_object_get_property(G_OBJECT(config), each.name, &value);
    visit(each, &value);
    g_value_unset(&value);
  }
}

}  // namespace

int number_of_choice(std::span<const Choice> choices, const char* name) {
  const auto named = [&](const Choice& choice) { return g_strcmp0(choice.name, name) == 0; };
  return static_cast<int>(std::ranges::find_if(choices, named) - choices.begin());
}

bool config_has(gpointer config, const char* name) {
  return g_object_class_find_property(G_OBJECT_GET_CLASS(config), name) != nullptr;
}

void set_from(const GValue* value, const Parameter& parameter, Settings& settings) {
  if (parameter.kind() == Kind::kDrawable) {
    if (gpointer item = g_value_get_object(value))
      parameter.set(settings, gimp_item_get_id(GIMP_ITEM(item)));
  } else {
    parameter.set(settings, G_VALUE_HOLDS_STRING(value)
                                ? number_of_choice(parameter.choices, g_value_get_string(value))
                                : number_in(value));
  }
}

Settings read_config(gpointer config, const Filter& filter) {
  Settings settings = filter.defaults;
  for_each_argument(config, filter,
                    [&](const Parameter& each, GValue* value) { set_from(value, each, settings); });
  return settings;
}

void write_config(gpointer config, const Filter& filter, const Settings& settings) {
  for_each_argument(config, filter, [&](const Parameter& each, GValue* value) {
    if (each.scope == Parameter::Scope::kCall) return;
    const double number = each.get(settings);
    if (G_VALUE_HOLDS_STRING(value)) {
      g_value_set_string(value, each.choices[static_cast<std::size_t>(number)].name);
    } else {
      put_number(value, number);
    }
    g_object_set_property(G_OBJECT(config), each.name, value);
  });
}

}  // namespace incgauss::gimp
