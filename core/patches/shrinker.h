// Shrinks one strip of an image vertically, from top to bottom, and holds only the rows that are
// being summed. That axis goes first, since it is the cheaper one and leaves few rows for the
// other.
#pragma once

#include "core/pixels/feed.h"

namespace incgauss {

class Shrinker final : public Feed {
 public:
  // For strips of up to `width` pixels.
  Shrinker(const ExtendedImage& input, Coord width, const Simd& simd);

  // The taps count their inputs from the top of `pixels`, and must live as long as the strip. Their
  // first output is the row `first_row`.
  void begin(const Rect& pixels, const Taps& taps, Coord first_row);
  Rows<const float> next(Span batch) override;

 private:
  void add_next_pixels();
  [[nodiscard]] Rows<float> sums_of(Coord output) const;

  const ExtendedImage& input_;
  const Simd& simd_;
  int channels_;
  Plane panel_;  // of pixels
  Plane ring_;   // of sums
  Coord ring_height_ = 0;
  Rect pixels_;
  const Taps* taps_ = nullptr;
  Coord first_row_ = 0;
  Coord offset_ = 0;      // of the first sample in a row of the ring
  Coord rows_added_ = 0;  // of pixels
  Coord finished_ = 0;    // these count outputs
  Coord begun_ = 0;
};

}  // namespace incgauss
