// Settings as text in a key file, by the names of the parameters and their choices.
#pragma once

#include <glib.h>

#include <string>

#include "core/filters/filter.h"

namespace incgauss::ui {

void write_settings(GKeyFile* file, const char* group, const Filter& filter,
                    const Settings& settings);

struct ReadSettings {
  Settings settings;   // with the default for a value that is missing or not valid
  std::string unread;  // lists the latter
};

ReadSettings read_settings(GKeyFile* file, const char* group, const Filter& filter);

// GLib stops at the first damaged line. This reads all others, keeps the damaged ones in the
// file's top comment, and returns them.
std::vector<std::string> load_tolerantly(GKeyFile* file, std::string_view text);

}  // namespace incgauss::ui
