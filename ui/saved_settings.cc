#include "ui/saved_settings.h"

#include <cmath>
#include <set>

#include "glue/owned.h"
#include "glue/text.h"

namespace incgauss::ui {
namespace {

double value_of(const Parameter& parameter, char* text) {
  g_strstrip(text);
  for (std::size_t i = 0; i < parameter.choices.size(); ++i) {
    if (g_ascii_strcasecmp(text, parameter.choices[i].name) == 0) return static_cast<double>(i);
  }
  g_strdelimit(text, ",", '.');
  char* end = nullptr;
  const double number = g_ascii_strtod(text, &end);
  return end != text && *end == '\0' ? number : NAN;
}

// GLib's own verdict on one line, which it takes as the first of a group.
bool is_well_formed(const std::string& line) {
  const Owned<GKeyFile, g_key_file_unref> trial(g_key_file_new());
  const std::string text = "[trial]\n" + line + "\n";
  return g_utf8_validate_len(line.data(), line.size(), nullptr) != FALSE &&
         !line.starts_with("Encoding") &&
         g_key_file_load_from_data(trial.get(), text.data(), text.size(), G_KEY_FILE_NONE,
                                   nullptr) != FALSE;
}

std::string escaped(std::string_view line) {
  std::string text;
  for (const char byte : line) {
    text += g_ascii_isprint(byte) ? std::string(1, byte)
                                  : format("\\x%02x", static_cast<unsigned char>(byte));
  }
  return text;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && g_ascii_isspace(text.front())) text.remove_prefix(1);
  while (!text.empty() && (g_ascii_isspace(text.back()) || text.back() == '\0'))
    text.remove_suffix(1);
  return text;
}

}  // namespace

std::vector<std::string> load_tolerantly(GKeyFile* file, std::string_view text) {
  std::vector<std::string> damaged;
  std::string comments;
  std::string sound;
  std::string group;  // empty under a damaged header, whose keys would spoil the group before it
  std::set<std::string> keys;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find_first_of("\r\n", at), text.size());
    std::string_view whole = text.substr(at, end - at);
    constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
    if (whole.starts_with(kByteOrderMark)) whole.remove_prefix(kByteOrderMark.size());
    const std::string line(trimmed(whole));
    if (line.empty()) continue;
    if (line.starts_with('#')) {
      comments += escaped(line) + '\n';
      continue;
    }
    const bool is_header =
        line.starts_with('[') || (line.ends_with(']') && line.find('=') == std::string::npos);
    if (is_header) group = is_well_formed(line) ? line : "";
    const std::string key(trimmed(std::string_view(line).substr(0, line.find('='))));
    if (!group.empty() &&
        (is_header || (is_well_formed(line) && keys.insert(group + key).second))) {
      sound += std::string(whole) + '\n';
    } else {
      comments += "# " + escaped(group) + " " + damaged.emplace_back(escaped(line)) + '\n';
    }
  }
  // A comment right above a group would go when that is deleted, so an empty one comes first.
  const std::string all = comments + (comments.empty() ? "" : "\n[dialog]\n") + sound;
  g_key_file_load_from_data(file, all.data(), all.size(), G_KEY_FILE_KEEP_COMMENTS, nullptr);
  return damaged;
}

void write_settings(GKeyFile* file, const char* group, const Filter& filter,
                    const Settings& settings) {
  for (const Parameter* each : filter.saved()) {
    const double value = each->get(settings);
    if (each->kind() == Kind::kChoice) {
      g_key_file_set_string(file, group, each->name,
                            each->choices[static_cast<std::size_t>(value)].name);
    } else {
      g_key_file_set_double(file, group, each->name, value);
    }
  }
}

ReadSettings read_settings(GKeyFile* file, const char* group, const Filter& filter) {
  ReadSettings read{filter.defaults};
  for (const Parameter* each : filter.saved()) {
    const Allocated<char> text(g_key_file_get_value(file, group, each->name, nullptr));
    if (!text) continue;
    if (const double value = value_of(*each, text.get()); each->allows(value)) {
      each->set(read.settings, value);
    } else {
      read.unread += format("%s%s=%s", read.unread.empty() ? "" : ", ", each->name, text.get());
    }
  }
  return read;
}

}  // namespace incgauss::ui
