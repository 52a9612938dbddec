// The cubic splines that lead sheets from one level of a ladder to the next, and back.
#pragma once

#include <optional>

#include "core/patches/patch.h"
#include "core/simd/simd.h"

namespace incgauss {

// Adds a level whose step is `step`, or a little less where it must divide the extent.
void climb_by_spline(Ladder& ladder, double step, bool from_pixels = false);

// What is left of `sigma` to do on a level, in its samples, after the way there and back.
double sigma_left(const Ladder& ladder, int level, double sigma);

struct Resampling {
  // These make `samples` of a level, or what `cells` add to it, or `finer` of the level below. The
  // patches of several cells overlap on the level, but here they lie side by side.
  static Resampling onto(const PatchScheme& scheme, const Rect& samples, int level);
  static Resampling into_patch(const PatchScheme& scheme, const Rect& cells, int level);
  static Resampling back_to(const PatchScheme& scheme, const Rect& finer, int level);

  // Both in one step.
  [[nodiscard]] Resampling then(const Resampling& next) const;

  // On the CPU. `wide` is room for as many rows as `in` has, of the width of `out`.
  void enlarge(Rows<const float> in, Rows<float> wide, Rows<float> out, const Simd& simd) const;

  Rect from;
  Rect to;
  Taps x;
  Taps y;

  // What a workbench makes of the taps. So a Resampling serves only one tile.
  mutable std::optional<SampleTaps> by_sample;
  mutable std::optional<std::size_t> number_on_device;
};

}  // namespace incgauss
