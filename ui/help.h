// The dialogs' help. It is built in, since not every install has the manual beside it.
#pragma once

#include "ui/toolkit.h"

namespace incgauss::ui {

// Returns when the user has closed it.
void show_help(const Filter& filter, GtkWidget* parent);

}  // namespace incgauss::ui
