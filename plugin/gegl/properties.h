// Turns core's parameters into the operation's properties.
#pragma once

#include <glib-object.h>

#include "core/filters/filter.h"

namespace incgauss {

void install_properties(GObjectClass* object_class, const Filter& filter);

// "HighPass" for "high-pass".
std::string type_name(std::string_view name);

}  // namespace incgauss
