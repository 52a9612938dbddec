#include "ui/saved_settings.h"

#include <cmath>

#include "glue/owned.h"

namespace incgauss::ui {
namespace {

double value_of(const Parameter& parameter, char* text) {
  g_strstrip(text);
  for (std::size_t i = 0; i < parameter.choices.size(); ++i) {
    if (g_ascii_strcasecmp(text, parameter.choices[i].name) == 0) return static_cast<double>(i);
  }
  char* end = nullptr;
  const double number = g_ascii_strtod(text, &end);
  return end != text && *end == '\0' ? number : NAN;
}

}  // namespace

void write_settings(GKeyFile* file, const char* group, const Operation& operation,
                    const Settings& settings) {
  for (const Parameter& each : with_only_selected(operation)) {
    if (!is_procedure_argument(each)) continue;
    const double value = each.get(settings);
    if (each.kind == Parameter::Kind::kChoice) {
      g_key_file_set_string(file, group, each.name,
                            each.choices[static_cast<std::size_t>(value)].name);
    } else {
      g_key_file_set_double(file, group, each.name, value);
    }
  }
}

Settings read_settings(GKeyFile* file, const char* group, const Operation& operation) {
  Settings settings;
  for (const Parameter& each : with_only_selected(operation)) {
    const Allocated<char> text(g_key_file_get_value(file, group, each.name, nullptr));
    const double value = text && is_procedure_argument(each) ? value_of(each, text.get()) : NAN;
    if (each.allows(value)) each.set(settings, value);
  }
  return settings;
}

}  // namespace incgauss::ui
