// The button whose menu loads, saves and deletes named settings.
#pragma once

#include "ui/dialog.h"
#include "ui/toolkit.h"

namespace incgauss::ui {

GtkWidget* presets_button(const Filter& filter, const Measures& measures,
                          std::function<Choices()> current,
                          std::function<void(const Choices&)> on_load);

}  // namespace incgauss::ui
