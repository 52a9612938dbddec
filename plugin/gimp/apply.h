// Blurs drawables, as one undo step.
#pragma once

#include <cstdint>
#include <vector>

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

enum class Edit : std::uint8_t {
  kPixels,
  kStoredValues,  // as plug-in-gauss did: whatever their encoding, as if it were linear
  kLiveFilter,
};

// Turns settings into what they come to on one drawable.
class Constraints {
 public:
  explicit Constraints(Drawable drawable);

  Settings operator()(Settings settings) const;

 private:
  bool is_layer_;
  bool alpha_locked_ = false;
};

// The drawables are editable, and of one image.
void apply(const std::vector<Drawable>& drawables, const Settings& settings, Edit edit);

}  // namespace incgauss::gimp
