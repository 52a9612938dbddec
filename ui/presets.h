// The button whose menu loads, saves and deletes named settings.
#pragma once

#include "ui/toolkit.h"

namespace incgauss::ui {

GtkWidget* presets_button(const Operation& operation, std::function<Settings()> current,
                          std::function<void(const Settings&)> on_load);

}  // namespace incgauss::ui
