// A drawable's live filters.
#pragma once

#include "plugin/gimp/host.h"
#include "plugin/gimp/layers.h"

namespace incgauss::gimp {

// GIMP 3.0 keeps a floating selection among the filters of the drawable that it is attached to, and
// crashes when it lists them, or merges one.
bool is_under_floating_selection(Drawable drawable);

// From the top down. None under a floating selection, though has_filters() knows of them.
std::vector<GimpDrawableFilter*> live_filters_of(Drawable drawable);

bool has_filters(Drawable drawable);

// The place among them of the uppermost visible one of this kind.
std::optional<std::size_t> find_live_filter(Drawable drawable, const Filter& filter);
Settings settings_of_live_filter(Drawable drawable, const Filter& filter, std::size_t place);

// Whether GIMP has loaded a module with the operation, and with these of its properties. The module
// may be missing, or of an older release.
bool module_has(const char* operation, const std::vector<const char*>& properties,
                Drawable drawable);

// One that is not yet applied.
GimpDrawableFilter* new_live_filter(Drawable drawable, const Filter& filter,
                                    const Settings& settings);

bool has_own_curves(Drawable drawable);

// Call it within an undo group, and while no progress shows.
void append_filter(Drawable drawable, const Filter& filter, Settings settings);

// The new layer goes above `original`, with what that shows under its own live filters.
Change prepare_live_layer(Drawable original, const Filter& filter, const Settings& settings,
                          const Advance& advance);

// Such a layer has faint pixels deep in the subject. This clears those that new settings would let
// reach the ground. It leaves any other layer alone, and adds no undo step.
void keep_deep_pixels_out_of_reach(Drawable layer, const Filter& filter, const Settings& settings);

// For the drawable's uppermost live filter of this kind.
Change prepare_edit(Drawable drawable, const Filter& filter, const Settings& settings);

}  // namespace incgauss::gimp
