// Convolves a strip of a field from top to bottom, holding only the rows that the kernel spans.
#pragma once

#include "core/field.h"
#include "core/plane.h"

namespace incgauss {

class Convolver {
 public:
  // `max_rows` bounds the height of what advance() is given.
  Convolver(const Plan& plan, const Field& field, const Rect& strip, Coord max_rows,
            const Simd& simd);

  // Gets ready to produce `rows`, which never move up.
  void advance(Span rows);

  // `rect` lies within the current rows. `to` needs room for whole groups of kRowGroup rows.
  void produce(const Rect& rect, Rows<float> to) const;

 private:
  [[nodiscard]] float* ring_row(Coord position) const;

  const Plan& plan_;
  const Field& field_;
  const Simd& simd_;
  Span columns_;
  Window window_;
  Coord ring_height_;
  Plane ring_;  // rows that are convolved horizontally
  Coord load_height_;
  Plane loaded_;
  Coord next_position_;
  Span rows_;
  std::vector<const float*> row_pointers_;
};

}  // namespace incgauss
