// The cubic splines that lead sheets from one level of a ladder to the next, and back.
#pragma once

#include <optional>

#include "core/patches/patch.h"
#include "core/tables/sample_taps.h"

namespace incgauss {

// Adds a level whose step is `step`, or a little less where it must divide the extent.
void climb_by_spline(Ladder& ladder, double step, bool from_pixels = false);

// What is left of `sigma` to do on a level, in its samples, after the way there and back.
double sigma_left(const Ladder& ladder, int level, double sigma);

struct Resampling {
  // These make `samples` of a level, or what `cell` adds to it, or `finer` of the level below.
  static Resampling onto(const PatchScheme& scheme, const Rect& samples, int level);
  static Resampling into_patch(const PatchScheme& scheme, const Rect& cell, int level);
  static Resampling back_to(const PatchScheme& scheme, const Rect& finer, int level);

  // Both in one step.
  [[nodiscard]] Resampling then(const Resampling& next) const;

  Rect from;
  Rect to;
  Taps x;
  Taps y;
  mutable std::optional<SampleTaps> by_sample;  // what the CPU makes of `x` to enlarge
};

}  // namespace incgauss
