// Settings as text in a key file, by the names of the parameters and their choices.
#pragma once

#include <glib.h>

#include "core/parameters.h"

namespace incgauss::ui {

void write_settings(GKeyFile* file, const char* group, const Operation& operation,
                    const Settings& settings);

// A value that is missing or out of range gets its default.
Settings read_settings(GKeyFile* file, const char* group, const Operation& operation);

}  // namespace incgauss::ui
