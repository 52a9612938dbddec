// GIMP 3 keeps the arguments of procedures and of filters in objects, with choices as names.
#pragma once

#include <glib-object.h>

#include "core/parameters.h"

namespace incgauss::gimp {

// Both pass over the parameters that the object does not have.
Settings read_config(gpointer config, const Operation& operation);
void write_config(gpointer config, const Operation& operation, const Settings& settings);

bool config_has(gpointer config, const Parameter& parameter);

}  // namespace incgauss::gimp
