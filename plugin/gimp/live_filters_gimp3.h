// A drawable's live filters.
#pragma once

#include <optional>

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// From the top down.
std::vector<GimpDrawableFilter*> live_filters_of(Drawable drawable);
inline bool has_filters(Drawable drawable) { return !live_filters_of(drawable).empty(); }

// The place among them of the uppermost visible one of this kind.
std::optional<std::size_t> find_live_filter(Drawable drawable, const Filter& filter);

// Whether GIMP has loaded a module with the operation, and with these of its properties. The module
// may be missing, or of an older release.
bool module_has(const char* operation, const std::vector<const char*>& properties,
                Drawable drawable);

// One that is not yet applied.
GimpDrawableFilter* new_live_filter(Drawable drawable, const Filter& filter,
                                    const Settings& settings);

bool has_own_curves(Drawable drawable);

void insert_above(Drawable layer, Drawable added);

}  // namespace incgauss::gimp
