// The live form of only-selected. An operation sees no selection, so a new layer carries it twice:
// its alpha says which pixels count, and its mask where their blur shows.
#pragma once

#include "plugin/gimp/host.h"

namespace incgauss::gimp {

// The layer goes above `original`, with what that shows under its own live filters.
Change prepare_live_layer(Drawable original, const Filter& filter, const Settings& settings,
                          const Advance& advance);

}  // namespace incgauss::gimp
