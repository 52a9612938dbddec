// GIMP 3 keeps the arguments of procedures and of filters in objects, with choices as names.
#pragma once

#include <glib-object.h>

#include "core/parameters.h"

namespace incgauss::gimp {

Settings read_config(gpointer config);
void write_config(gpointer config, const Settings& settings);

}  // namespace incgauss::gimp
