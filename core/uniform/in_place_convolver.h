// Convolves one band of floats straight from the host's tiles, columns first. With a short kernel,
// copying the rows and holding them would take as long as all the rest. It is used as Convolver is.
#pragma once

#include <map>

#include "core/pixels/field.h"
#include "core/pixels/plane.h"
#include "core/uniform/plan.h"

namespace incgauss {

class InPlaceConvolver {
 public:
  static bool suits(const Plan& plan, const Field& field);

  // What `tiles` lack is read from `field`.
  InPlaceConvolver(const Plan& plan, const Field& field, std::span<const Source::Tile> tiles,
                   Span band, const Simd& simd);

  static bool can_finish(const Rect& /*rect*/) { return true; }
  Rows<const float> produce(const Rect& rect, Rows<float> to, Sums sums = Sums::kRaw);

 private:
  // Tiles above one another.
  struct Column {
    Span pixels;
    Coord bytes_ahead = 0;
    std::vector<const float*> rows;  // for all of `reached_`; null where one is missing
  };

  // False if rows are missing, or hold samples that the field would replace.
  [[nodiscard]] bool convolve_lent(const Column& column, const Rect& rect, Rows<float> to) const;
  void convolve_copied(const Rect& rect, Rows<float> to) const;

  const Plan& plan_;
  const Field& field_;
  const Simd& simd_;
  Span reached_;
  std::map<Coord, Column> columns_;  // by where they end
  Plane copy_;
  Plane blurred_;  // vertically
};

}  // namespace incgauss
