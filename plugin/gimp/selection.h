// Changes an image's selection for a while.
#pragma once

#include <functional>

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// GIMP mixes a result in through the selection. A filter that is added takes the selection as its
// mask for good, and one that is copied takes its bounds. So this runs `change` with the selection
// of `member`'s image set aside, and brings that back even if it throws. Call it within an undo
// group, and while no progress shows.
void without_selection(Drawable member, const std::function<void()>& change);

}  // namespace incgauss::gimp
