// Turns core's parameters into the operation's properties.
#pragma once

#include <glib-object.h>

namespace incgauss {

// A property's id is its index in parameters(), plus one.
void install_properties(GObjectClass* object_class);

}  // namespace incgauss
