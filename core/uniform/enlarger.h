// Blurs a strip of the small image and enlarges it, from top to bottom. It is used as Convolver is,
// but its coordinates are pixels.
#pragma once

#include "core/uniform/convolver.h"

namespace incgauss {

class Enlarger {
 public:
  Enlarger(const Plan& plan, const Field& small_image, const Rect& strip, const Simd& simd);

  Rows<const float> produce(const Rect& rect);

 private:
  // `sample_row` counts from the first under the strip.
  [[nodiscard]] float* ring_row(Coord sample_row) const;
  void widen_until(Coord sample_row);

  const Simd& simd_;
  int channels_;
  Rect strip_;
  Rect samples_;
  std::vector<SplineTap> x_taps_;
  std::vector<SplineTap> y_taps_;
  Convolver convolver_;
  Rows<const float> blurred_;  // the convolver's last batch
  Plane ring_;                 // rows of samples that are blurred, and enlarged horizontally
  Plane produced_;
  Coord next_row_ = 0;
};

}  // namespace incgauss
