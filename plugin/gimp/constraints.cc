#include "plugin/gimp/constraints.h"

namespace incgauss::gimp {

Constraints::Constraints(Drawable drawable, const Filter& filter)
    : filter_(&filter),
      is_layer_(drawable.is_layer()),
      has_selection_(drawable.image_has_selection()),
      is_linear_(!is_layer_ && drawable.is_linear()) {
  if (!is_layer_ || !drawable.has_alpha()) return;
  for (const Drawable item : drawable.with_owners()) {
    alpha_locked_ = alpha_locked_ || checked(gimp_layer_get_lock_alpha(item)) != FALSE;
  }
}

Settings Constraints::operator()(Settings settings) const {
  if (alpha_locked_) settings.host.keep_alpha = true;
  if (!has_selection_) settings.host.only_selected = false;
  if (!settings.host.only_selected) {
    settings.host.margin = 0;
    settings.host.follow_edges = false;
  }
  if (!is_layer_ || settings.edges != Edges::kTransparent || settings.host.keep_alpha)
    settings = filter_->with(settings, Parameter::Role::kGrows, 0);
  if (is_layer_) return settings;
  // Masks and channels hold coverage, so the light to blur them in is the one that they are stored
  // in. They cannot have alpha either: their way to be transparent is to be black.
  settings.light = is_linear_ ? Light::kLinear : Light::kPerceptual;
  if (settings.edges == Edges::kTransparent) settings.edges = Edges::kBlack;
  return settings;
}

bool needs_alpha(Drawable drawable, const Settings& settings) {
  return settings.edges == Edges::kTransparent && !settings.host.keep_alpha &&
         !drawable.has_alpha();
}

}  // namespace incgauss::gimp
