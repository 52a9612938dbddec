// What GIMP 2.10 and GIMP 3 do differently once a procedure runs.
#pragma once

#include <optional>
#include <vector>

#include "plugin/gimp/drawable.h"
#include "ui/dialog.h"

namespace incgauss::gimp {

// None if this GIMP has no non-destructive filters.
std::optional<ui::LiveOption> live_option(const std::vector<Drawable>& drawables,
                                          const Filter& filter);

// These add a live filter, and change the drawable's uppermost one of that kind. Call them only
// where live_option() allows, within an undo group.
void append_filter(Drawable drawable, const Filter& filter, Settings settings);
void edit_filter(Drawable drawable, const Filter& filter, const Settings& settings);

// What has GIMP run the filter itself, which saves sending every pixel to the plug-in and back.
// Empty unless that gives the same result. It takes a copy of the layer. If it throws, the layer
// may be partly blurred.
using BlurInGimp = std::function<void(Drawable copy)>;
BlurInGimp blur_in_gimp(Drawable drawable, const Filter& filter, const Settings& settings);

// GIMP redraws only the pixels that have changed, though a filter may carry the change further.
void redraw_live_filters_over(Drawable drawable);

// A map with its live filters, in the coordinates of `blurred`. The buffer reads from `sources`.
Ref<GeglBuffer> as_seen(Drawable map, Drawable blurred,
                        std::vector<std::shared_ptr<void>>& sources);

ui::Subject preview_subject(Drawable drawable, const Filter& filter, ui::Target target);

}  // namespace incgauss::gimp
