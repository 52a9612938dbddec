// Frequency separation: two plain layers, of tones and of texture, that together look like a layer.
#pragma once

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

struct Separated {
  Drawable tones;
  Drawable texture;
};

// In one undo step, whatever is selected. `settings` are the high pass's. Throws a Refusal.
std::vector<Separated> separate(const std::vector<Drawable>& layers, const Settings& settings);

}  // namespace incgauss::gimp
