// Changes to an image that leave its selection, and which layers are selected, as they were.
#pragma once

#include <functional>

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// GIMP mixes a result in through the selection. A filter that is added takes the selection as its
// mask for good, and one that is copied takes its bounds. So this runs `change` with the selection
// of `member`'s image set aside, and brings that back even if it throws. Call it within an undo
// group, and while no progress shows.
void without_selection(Drawable member, const std::function<void()>& change);

// GIMP would select a channel that is added to `member`'s image. Call it within an undo group.
void add_channel_quietly(Drawable member, Drawable channel);

}  // namespace incgauss::gimp
