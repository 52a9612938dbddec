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

// Turns settings into what they come to on one drawable.
class Constraints {
 public:
  explicit Constraints(Drawable drawable);

  Settings operator()(Settings settings) const;

 private:
  bool is_layer_;
  bool has_selection_;
  bool is_linear_;
  bool alpha_locked_ = false;
};

// The drawables are editable, and of one image.
void apply(const std::vector<Drawable>& drawables, const Filter& filter, const Settings& settings,
           const std::optional<Drawable>& map, Edit edit);

}  // namespace incgauss::gimp
