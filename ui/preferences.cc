#include "ui/preferences.h"

#include <libgimp/gimp.h>

#include "ui/saved_settings.h"

namespace incgauss::ui {
namespace {

constexpr const char* kDialogGroup = "dialog";
constexpr const char* kLastGroup = "last";
constexpr std::string_view kPresetPrefix = "preset ";

using Parasite = std::unique_ptr<GimpParasite, decltype(&gimp_parasite_free)>;

// Escaped, so that a name may hold anything.
std::string group_of(const std::string& preset) {
  return std::string(kPresetPrefix) +
         Allocated<char>(g_uri_escape_string(preset.c_str(), nullptr, FALSE)).get();
}

}  // namespace

Preferences::Preferences(const Operation& operation)
    : operation_(operation),
      parasite_(&operation == &kBlur ? "incgauss-blur-settings" : "incgauss-focus-settings"),
      file_(g_key_file_new(), g_key_file_unref) {
  const Parasite kept(gimp_get_parasite(parasite_.c_str()), gimp_parasite_free);
  if (!kept || kept->size == 0) return;
  g_key_file_load_from_data(file_.get(), static_cast<const char*>(kept->data), kept->size,
                            G_KEY_FILE_NONE, nullptr);
}

void Preferences::save() const {
  gsize size = 0;
  const Allocated<char> text(g_key_file_to_data(file_.get(), &size, nullptr));
  const Parasite parasite(
      gimp_parasite_new(parasite_.c_str(), GIMP_PARASITE_PERSISTENT, size, text.get()),
      gimp_parasite_free);
  gimp_attach_parasite(parasite.get());
}

int Preferences::number(const char* key) const {
  return g_key_file_get_integer(file_.get(), kDialogGroup, key, nullptr);
}

void Preferences::keep_number(const char* key, int value) {
  g_key_file_set_integer(file_.get(), kDialogGroup, key, value);
  save();
}

std::optional<Settings> Preferences::last_values() const {
  if (g_key_file_has_group(file_.get(), kLastGroup) == FALSE) return std::nullopt;
  return read_settings(file_.get(), kLastGroup, operation_);
}

void Preferences::keep_last_values(const Settings& settings) {
  write_settings(file_.get(), kLastGroup, operation_, settings);
  save();
}

// IDs start anew with GIMP, so the name has to match too.
std::optional<int> Preferences::last_map(const std::vector<MapChoice>& maps) const {
  const Allocated<char> name(g_key_file_get_string(file_.get(), kDialogGroup, "map-name", nullptr));
  for (const MapChoice& map : maps) {
    if (name && map.id == number("map") && map.name == name.get()) return map.id;
  }
  return std::nullopt;
}

void Preferences::keep_last_map(const MapChoice* map) {
  g_key_file_set_string(file_.get(), kDialogGroup, "map-name",
                        map != nullptr ? map->name.c_str() : "");
  keep_number("map", map != nullptr ? map->id : 0);
}

std::vector<std::string> Preferences::preset_names() const {
  const std::unique_ptr<char*, decltype(&g_strfreev)> groups(
      g_key_file_get_groups(file_.get(), nullptr), g_strfreev);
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

Settings Preferences::preset(const std::string& name) const {
  return read_settings(file_.get(), group_of(name).c_str(), operation_);
}

void Preferences::keep_preset(const std::string& name, const Settings& settings) {
  write_settings(file_.get(), group_of(name).c_str(), operation_, settings);
  save();
}

void Preferences::delete_preset(const std::string& name) {
  g_key_file_remove_group(file_.get(), group_of(name).c_str(), nullptr);
  save();
}

}  // namespace incgauss::ui
