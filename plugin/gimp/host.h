// What GIMP 2.10 and GIMP 3 do differently once a procedure runs.
#pragma once

#include <optional>
#include <vector>

#include "plugin/gimp/drawable.h"
#include "ui/dialog.h"

namespace incgauss::gimp {

// None if this GIMP has no non-destructive filters.
std::optional<ui::FilterOption> filter_option(const std::vector<Drawable>& drawables);

// Adds a non-destructive filter. Call it only where filter_option() allows.
void append_filter(Drawable drawable, const Settings& settings);

// Whether GIMP can run the operation itself, with the same result. That saves sending every pixel
// to the plug-in and back.
bool can_blur_in_gimp(Drawable drawable);

// If this throws, the layer may be partly blurred.
void blur_in_gimp(Drawable drawable, const Settings& settings);

ui::Subject preview_subject(Drawable drawable, bool non_destructive);

}  // namespace incgauss::gimp
