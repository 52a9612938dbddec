// Presets for scripts.
#pragma once

#include "plugin/gimp/drawable.h"
#include "ui/dialog.h"

namespace incgauss::gimp {

ui::Measures measures_of(Drawable drawable);

// The user's own preset, or else one that comes with the filter, in English or as the dialog calls
// it. Its lengths are in pixels of that drawable. Throws a Refusal that lists the names.
ui::Choices named_preset(const Filter& filter, const std::string& name, Drawable drawable);

// The same for Script-Fu, as a list of (name . number) pairs. `map` is 0 if the preset has one and
// the image lacks it.
std::string preset_as_scheme(const Filter& filter, const std::string& name, Drawable drawable);

const char* preset_blurb();

}  // namespace incgauss::gimp
