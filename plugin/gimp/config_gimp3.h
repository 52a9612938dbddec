// GIMP 3 keeps the arguments of procedures and of filters in objects, with choices as names.
#pragma once

#include <glib-object.h>

#include "core/filters/filter.h"

namespace incgauss::gimp {

// Both pass over the parameters that the object does not have.
Settings read_config(gpointer config, const Filter& filter);
void write_config(gpointer config, const Filter& filter, const Settings& settings);

bool config_has(gpointer config, const char* name);

// One past the last for an unknown name, which no range allows.
int number_of_choice(std::span<const Choice> choices, const char* name);

void set_from(const GValue* value, const Parameter& parameter, Settings& settings);

}  // namespace incgauss::gimp
