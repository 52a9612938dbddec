// Blurs drawables, as one undo step.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

enum class Edit : std::uint8_t {
  kPixels,
  // As plug-in-gauss did: the stored values as if they were linear, within the selection's bounds.
  kLegacy,
  kLiveFilter,
  kExistingFilter,  // of one drawable
};

// The drawables are editable, and of one image.
void apply(const std::vector<Drawable>& drawables, const Filter& filter, const Settings& settings,
           const std::optional<Drawable>& map, Edit edit);

}  // namespace incgauss::gimp
