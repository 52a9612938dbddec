// The live form of only-selected. An operation sees no selection, so a new layer carries it twice:
// its alpha says which pixels count, and its mask where their blur shows.
#pragma once

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// Above `original`, with what that shows under its own live filters.
void add_live_layer(Drawable original, const Filter& filter, const Settings& settings);

}  // namespace incgauss::gimp
