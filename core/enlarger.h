// Blurs a strip of the small image and enlarges it, from top to bottom. It is used as Convolver is,
// but its coordinates are pixels.
#pragma once

#include "core/convolver.h"

namespace incgauss {

class Enlarger {
 public:
  Enlarger(const Plan& plan, const Field& small_image, const Rect& strip, Coord max_rows,
           const Simd& simd);

  void advance(Span rows);
  void produce(const Rect& rect, Rows<float> to) const;

 private:
  // `sample_row` counts from the first under the strip.
  [[nodiscard]] float* ring_row(Coord sample_row) const { return ring_[sample_row % ring_height_]; }

  const Simd& simd_;
  int channels_;
  Rect strip_;
  Rect samples_;
  std::vector<SplineTap> x_taps_;
  std::vector<SplineTap> y_taps_;
  Coord ring_height_;
  Plane ring_;  // rows of samples that are blurred, and enlarged horizontally
  Convolver convolver_;
  Plane blurred_;
  Coord next_row_ = 0;
};

}  // namespace incgauss
