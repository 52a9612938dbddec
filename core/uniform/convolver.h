// Convolves a strip from top to bottom, holding only the rows that the kernel spans.
#pragma once

#include "core/pixels/feed.h"
#include "core/uniform/blur_plan.h"

namespace incgauss {

class Convolver {
 public:
  // The most rows that one call produces.
  static constexpr Coord kRows = kRowGroup;

  // `window` says which rows `feed` has. If `shrinking` is given, each row is shrunk by it first.
  // It must then reach a radius beyond the strip on both sides.
  Convolver(const BlurPlan& plan, Feed& feed, const Taps* shrinking, const StoredSpan& window,
            const Rect& strip, const Simd& simd);

  // The rows that a strip needs of an axis with this edge rule.
  static StoredSpan window_for(const BlurPlan& plan, const Boundary& rows, Span strip);

  // Rows never move up from call to call. Returns `to`, which has room for kRows.
  Rows<const float> produce(const Rect& rect, Rows<float> to);

  // How many rows of the strip's width it holds.
  static Coord rows_held(const BlurPlan& plan);

 private:
  [[nodiscard]] float* ring_row(Coord position) const;
  void load_until(Coord position);

  const BlurPlan& plan_;
  Feed& feed_;
  const Taps* shrinking_;
  const Simd& simd_;
  int channels_;
  Rect strip_;
  StoredSpan window_;
  Coord ring_height_;
  Plane ring_;  // rows that are convolved horizontally
  Plane turned_;
  Coord next_position_;
  std::vector<const float*> row_pointers_;  // into the ring, for every row that the kernel reaches
};

}  // namespace incgauss
