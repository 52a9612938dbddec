// Blurs drawables, as one undo step.
#pragma once

#include "plugin/gimp/drawable.h"
#include "plugin/gimp/route.h"

namespace incgauss::gimp {

// The drawables are editable, and of one image.
void apply(const std::vector<Drawable>& drawables, const Filter& filter, const Settings& settings,
           const std::optional<Drawable>& map, Edit edit);

}  // namespace incgauss::gimp
