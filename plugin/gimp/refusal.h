// The reasons not to blur, found before anything is touched.
#pragma once

#include <stdexcept>

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// The caller's mistake, as opposed to a failure on the way.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

std::string listed_choices(std::span<const Choice> choices);
std::string allowed_values(const Parameter& parameter);

// Each throws a Refusal that names the cause.
void check_value(const Parameter& parameter, double value);
void check_editable(Drawable drawable);
void check_map(Drawable map, Drawable blurred);

void check_can_grow(Drawable layer);

}  // namespace incgauss::gimp
