// Convolves a strip of a field from top to bottom, holding only the rows that the kernel spans.
#pragma once

#include "core/pixels/field.h"
#include "core/pixels/plane.h"
#include "core/uniform/plan.h"

namespace incgauss {

class Convolver {
 public:
  // The most rows that one call produces.
  static constexpr Coord kRows = kWidestVector;

  Convolver(const Plan& plan, const Field& field, const Rect& strip, const Simd& simd);

  // Rows never move up from call to call. The result is valid until the next one.
  Rows<const float> produce(const Rect& rect);

  // How many rows of the strip's width it holds.
  static Coord rows_held(const Plan& plan);

 private:
  [[nodiscard]] float* ring_row(Coord position) const;
  void load_until(Coord position);

  const Plan& plan_;
  const Field& field_;
  const Simd& simd_;
  Rect strip_;
  Window window_;
  Coord ring_height_;
  Plane ring_;  // rows that are convolved horizontally
  Plane loaded_;
  Plane turned_;
  Plane produced_;
  Coord next_position_;
  std::vector<const float*> row_pointers_;  // into the ring, for every row that the kernel reaches
};

}  // namespace incgauss
