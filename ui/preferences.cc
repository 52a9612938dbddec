#include "ui/preferences.h"

#include <libgimp/gimp.h>

#include "glue/text.h"
#include "ui/saved_settings.h"

namespace incgauss::ui {
namespace {

constexpr const char* kDialogGroup = "dialog";
constexpr const char* kLastGroup = "last";
constexpr std::string_view kPresetPrefix = "preset ";

// A preset's lengths are stored in pixels, as older releases read them. These say what they were
// meant as.
constexpr const char* kUnitKey = "unit";
constexpr const char* kPixelsOfUnitKey = "pixels-of-unit";

using Parasite = Owned<GimpParasite, gimp_parasite_free>;

// Escaped, so that a name may hold anything.
std::string group_of(const std::string& preset) {
  return std::string(kPresetPrefix) +
         Allocated<char>(g_uri_escape_string(preset.c_str(), nullptr, FALSE)).get();
}

}  // namespace

Preferences::Preferences(const Filter& filter)
    : filter_(filter),
      parasite_("incgauss-" + filter.nick() + "-settings"),
      file_(g_key_file_new()) {
  const Parasite kept(gimp_get_parasite(parasite_.c_str()));
  if (!kept || kept->size == 0) return;
  const std::vector<std::string> damaged =
      load_tolerantly(file_.get(), {static_cast<const char*>(kept->data), kept->size});
  if (damaged.empty()) return;
  save();  // where they are comments now, so this is said once
  gimp_message(
      format(
          translate("The saved settings of %s have lines that cannot be read, such as \"%s\". They "
                    "are kept as comments in GIMP's file parasiterc, and the rest is in use."),
          translate(filter.title), damaged.front().substr(0, 60).c_str())
          .c_str());
}

std::string Preferences::text(const char* group, const char* key) const {
  const Allocated<char> value(g_key_file_get_string(file_.get(), group, key, nullptr));
  return value ? value.get() : "";
}

Settings Preferences::settings_in(const char* group) const {
  const auto [settings, unread] = read_settings(file_.get(), group, filter_);
  if (!unread.empty()) {
    gimp_message(
        format(translate("These saved values are not valid, so the defaults stand in for them: %s"),
               unread.c_str())
            .c_str());
  }
  return settings;
}

void Preferences::save() const {
  gsize size = 0;
  const Allocated<char> text(g_key_file_to_data(file_.get(), &size, nullptr));
  const Parasite parasite(
      gimp_parasite_new(parasite_.c_str(), GIMP_PARASITE_PERSISTENT, size, text.get()));
  gimp_attach_parasite(parasite.get());
}

int Preferences::number(const char* key) const {
  return g_key_file_get_integer(file_.get(), kDialogGroup, key, nullptr);
}

std::string Preferences::string(const char* key) const { return text(kDialogGroup, key); }

void Preferences::keep_string(const char* key, const std::string& value) {
  g_key_file_set_string(file_.get(), kDialogGroup, key, value.c_str());
  save();
}

void Preferences::keep_number(const char* key, int value) {
  g_key_file_set_integer(file_.get(), kDialogGroup, key, value);
  save();
}

std::optional<Settings> Preferences::last_values() const {
  if (g_key_file_has_group(file_.get(), kLastGroup) == FALSE) return std::nullopt;
  return settings_in(kLastGroup);
}

std::string Preferences::last_map_name() const { return text(kDialogGroup, "map-name"); }

void Preferences::keep_last_values(const Choices& choices) {
  write_settings(file_.get(), kLastGroup, filter_, choices.settings);
  g_key_file_set_string(file_.get(), kDialogGroup, "map-name", choices.map_name.c_str());
  save();
}

std::vector<std::string> Preferences::preset_names() const {
  const Owned<char*, g_strfreev> groups(g_key_file_get_groups(file_.get(), nullptr));
  std::vector<std::string> names;
  for (char** group = groups.get(); *group != nullptr; ++group) {
    if (!std::string_view(*group).starts_with(kPresetPrefix)) continue;
    const Allocated<char> name(g_uri_unescape_string(*group + kPresetPrefix.size(), nullptr));
    if (name && g_utf8_validate(name.get(), -1, nullptr) != FALSE) names.emplace_back(name.get());
  }
  std::ranges::sort(
      names, [](const auto& a, const auto& b) { return g_utf8_collate(a.c_str(), b.c_str()) < 0; });
  return names;
}

Choices Preferences::preset(const std::string& name, const Measures& measures) const {
  const std::string group = group_of(name);
  Choices kept{.settings = settings_in(group.c_str()), .map_name = text(group.c_str(), "map")};
  const int unit = g_key_file_get_integer(file_.get(), group.c_str(), kUnitKey, nullptr);
  const double then = g_key_file_get_double(file_.get(), group.c_str(), kPixelsOfUnitKey, nullptr);
  if (unit < kPixels || unit > kPercent || !std::isfinite(then) || then < 1e-9) return kept;
  kept.unit = unit;
  kept.settings =
      filter_.scaled(kept.settings, measures.pixels_per(unit, measures.resolution()) / then);
  return kept;
}

void Preferences::keep_preset(const std::string& name, const Choices& choices,
                              const Measures& measures) {
  const int unit = choices.unit.value_or(kPixels);
  g_key_file_set_integer(file_.get(), group_of(name).c_str(), kUnitKey, unit);
  g_key_file_set_double(file_.get(), group_of(name).c_str(), kPixelsOfUnitKey,
                        measures.pixels_per(unit, measures.resolution()));
  write_settings(file_.get(), group_of(name).c_str(), filter_, choices.settings);
  g_key_file_set_string(file_.get(), group_of(name).c_str(), "map", choices.map_name.c_str());
  save();
}

void Preferences::delete_preset(const std::string& name) {
  g_key_file_remove_group(file_.get(), group_of(name).c_str(), nullptr);
  save();
}

}  // namespace incgauss::ui
