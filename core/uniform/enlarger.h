// Blurs a strip of the small image and enlarges it, from top to bottom. It is used as Convolver is,
// but its coordinates are pixels.
#pragma once

#include "core/uniform/convolver.h"

namespace incgauss {

class Enlarger {
 public:
  // Holds a batch, and the samples under the rows that are asked for at once, at any step.
  static constexpr Coord kRingHeight = 2 * Convolver::kRows;

  // `convolver` is for the samples under the strip.
  Enlarger(const BlurPlan& plan, Convolver& convolver, const Rect& strip, const Simd& simd);

  Rows<const float> produce(const Rect& rect, Rows<float> to);

 private:
  // `sample_row` counts from the first under the strip.
  void widen_until(Coord sample_row);

  const Simd& simd_;
  int channels_;
  Rect strip_;
  Rect samples_;
  std::optional<SampleTaps> x_taps_;  // none where rows keep their width
  Taps y_taps_;
  Convolver& convolver_;
  Plane ring_;  // rows of samples that are blurred, and enlarged horizontally
  Plane blurred_;
  Coord next_row_ = 0;
};

}  // namespace incgauss
