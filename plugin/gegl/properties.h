// Turns core's parameters into the operation's properties.
#pragma once

#include <glib-object.h>

#include "core/parameters.h"

namespace incgauss {

// A property's id is its index among the parameters, plus one.
void install_properties(GObjectClass* object_class, const Operation& operation);

}  // namespace incgauss
