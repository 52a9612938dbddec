#include "ui/sharpest_part.h"

#include <cmath>

namespace incgauss::ui {
namespace {

// Squares favour edges over grain.
double sharpness_of(GeglBuffer* pixels, const Rect& square) {
  const GeglRectangle area = to_gegl(square);
  std::vector<std::uint8_t> greys(square.area());
  gegl_buffer_get(pixels, &area, 1, babl_format("Y' u8"), greys.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_CLAMP);
  const Rows<const std::uint8_t> rows{greys.data(), square.x.size()};
  double sum = 0;
  for (Coord y = 1; y < square.y.size(); ++y) {
    for (Coord x = 1; x < square.x.size(); ++x)
      sum += std::pow(rows[y][x] - rows[y][x - 1], 2) + std::pow(rows[y][x] - rows[y - 1][x], 2);
  }
  return sum;
}

}  // namespace

Rect sharpest_part(GeglBuffer* pixels, const Rect& area) {
  constexpr Coord kSide = 48;
  constexpr Coord kSquaresAcross = 24;
  const auto apart = [&](Span span) { return std::max(kSide, span.size() / kSquaresAcross); };
  Rect best = area;
  double most = 0;
  for (const Rect& cell : split(area, apart(area.x), apart(area.y))) {
    const Rect square =
        intersect(cell, Rect{{0, kSide}, {0, kSide}}.shifted(cell.x.begin, cell.y.begin));
    if (const double sharpness = sharpness_of(pixels, square); sharpness > most) {
      most = sharpness;
      best = square;
    }
  }
  return best;
}

}  // namespace incgauss::ui
