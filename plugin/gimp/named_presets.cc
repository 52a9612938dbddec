#include "plugin/gimp/named_presets.h"

#include "core/filters/shared_parameters.h"
#include "glue/text.h"
#include "plugin/gimp/map_list.h"
#include "plugin/gimp/refusal.h"
#include "ui/preferences.h"

namespace incgauss::gimp {

ui::Measures measures_of(Drawable drawable) {
  ui::Measures measures{.extent = drawable.on_canvas()};
  checked(gimp_image_get_resolution(gimp_item_get_image(drawable), &measures.x_resolution,
                                    &measures.y_resolution));
  return measures;
}

ui::Choices named_preset(const Filter& filter, const std::string& name, Drawable drawable) {
  if (!drawable.exists()) throw Refusal(translate("The drawable to blur does not exist."));
  const ui::Measures measures = measures_of(drawable);
  const ui::Preferences kept(filter);
  std::vector<std::string> names = kept.preset_names();
  if (std::ranges::find(names, name) != names.end()) return kept.preset(name, measures);
  for (const Preset& preset : filter.presets) {
    if (name == preset.name || name == translate(preset.name))
      return {filter.with_preset(filter.defaults, preset, measures.extent)};
    names.emplace_back(preset.name);
  }
  std::string list;
  for (const std::string& each : names)
    list += format(list.empty() ? "\"%s\"" : ", \"%s\"", each.c_str());
  throw Refusal(format(translate("%s has no preset \"%s\". It has: %s"), translate(filter.title),
                       name.c_str(), list.empty() ? "-" : list.c_str()));
}

std::string preset_as_scheme(const Filter& filter, const std::string& name, Drawable drawable) {
  const ui::Choices preset = named_preset(filter, name, drawable);
  std::string text = "(";
  const auto add = [&](const char* key, double value) {
    std::array<char, G_ASCII_DTOSTR_BUF_SIZE> number{};
    const char* digits = value == std::round(value) ? "%.0f" : "%.12f";
    text +=
        format("(\"%s\" . %s)", key, g_ascii_formatd(number.data(), number.size(), digits, value));
  };
  for (const Parameter* each : filter.saved()) add(each->name, each->get(preset.settings));
  if (!preset.map_name.empty()) {
    MapList maps(drawable, filter);
    maps.fill("", false);
    const int map = ui::find_map(maps.choices(), preset.map_name).value_or(0);
    map == drawable.selection_channel().id() ? add(kSelectionIsMap.name, 1) : add("map", map);
  }
  return text + ")";
}

const char* preset_blurb() {
  return translate("Gives the values of a filter's preset, for the Script-Fu functions");
}

}  // namespace incgauss::gimp
