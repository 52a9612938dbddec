#include "plugin/gimp/constraints.h"

namespace incgauss::gimp {

Constraints::Constraints(Drawable drawable)
    : is_layer_(drawable.is_layer()),
      has_selection_(drawable.image_has_selection()),
      is_linear_(!is_layer_ && drawable.is_linear()) {
  if (!is_layer_ || !drawable.has_alpha()) return;
  for (const Drawable item : drawable.with_owners()) {
    alpha_locked_ = alpha_locked_ || checked(gimp_layer_get_lock_alpha(item)) != FALSE;
  }
}

Settings Constraints::operator()(Settings settings) const {
  if (alpha_locked_) settings.set("keep-alpha", true);
  if (!has_selection_) settings.set("only-selected", false);
  if (!settings.get<bool>("only-selected")) settings.set("margin", 0);
  if (is_layer_) return settings;
  // Masks and channels hold coverage, so the light to blur them in is the one that they are stored
  // in. They cannot have alpha either: their way to be transparent is to be black.
  settings.set("light", is_linear_ ? Light::kLinear : Light::kPerceptual);
  if (settings.get<Edges>("edges") == Edges::kTransparent) settings.set("edges", Edges::kBlack);
  return settings;
}

bool needs_alpha(Drawable drawable, const Settings& settings) {
  return settings.get<Edges>("edges") == Edges::kTransparent && !settings.get<bool>("keep-alpha") &&
         !drawable.has_alpha();
}

}  // namespace incgauss::gimp
