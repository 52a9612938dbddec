// Blurs drawables, as one undo step.
#pragma once

#include <functional>

#include "plugin/gimp/drawable.h"
#include "plugin/gimp/route.h"

namespace incgauss::gimp {

// The drawables are editable, and of one image.
// If it changes the image, it runs `also` in the same undo step.
void apply(const std::vector<Drawable>& drawables, const Filter& filter, const Settings& settings,
           const std::optional<Drawable>& map, Edit edit,
           const std::function<void()>& also = nullptr);

}  // namespace incgauss::gimp
