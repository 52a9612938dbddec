// What a filter's settings come to on one drawable, with its kind and its locks.
#pragma once

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

class Constraints {
 public:
  Constraints(Drawable drawable, const Filter& filter);

  Settings operator()(Settings settings) const;

 private:
  const Filter* filter_;
  bool is_layer_;
  bool has_selection_;
  bool is_linear_;
  bool alpha_locked_ = false;
};

// Whether the result has transparency that the drawable cannot hold yet.
bool needs_alpha(Drawable drawable, const Settings& settings);

}  // namespace incgauss::gimp
