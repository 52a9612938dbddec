// Shrinks one strip of a field from top to bottom, holding only the samples that are being summed.
#pragma once

#include "core/pixels/feed.h"

namespace incgauss {

class Shrinker final : public Feed {
 public:
  // For strips of up to `width` pixels or samples, whichever are more.
  Shrinker(const Field& input, Coord width, const Simd& simd);

  // The taps count their inputs from the corner of `pixels`, and must live as long as the strip.
  // Without `x`, rows keep their width.
  void begin(const Rect& pixels, const Taps* x, const Taps& y);
  Rows<const float> next(Span batch) override;

 private:
  void add_next_pixels();

  const Simd& simd_;
  int channels_;
  FieldFeed feed_;
  Plane sums_;  // rows from `first_held_` on, shrunk only vertically
  Plane turned_;
  Plane shrunk_;
  Rect pixels_;
  const Taps* x_ = nullptr;
  const Taps* y_ = nullptr;
  Coord offset_ = 0;      // of the first sample in a row of `sums_`
  Coord rows_added_ = 0;  // of pixels
  Coord first_held_ = 0;  // these count outputs of `y_`
  Coord handed_out_ = 0;
  Coord finished_ = 0;
  Coord begun_ = 0;
};

}  // namespace incgauss
