#include "ui/first_view.h"

#include <cmath>

namespace incgauss::ui {
namespace {

// The differences are squared, so that edges count for more than grain.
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

constexpr Coord kSide = 48;

float most_selected(GeglBuffer* selection, const Rect& square) {
  if (selection == nullptr) return 1;
  return std::ranges::max(floats_of(selection, square, babl_format("Y float")));
}

}  // namespace

Rect selected_part(GeglBuffer* selection, const Rect& area) {
  if (selection == nullptr) return area;
  const auto off_centre = [&](const Rect& square) {
    return std::hypot(square.x.begin + square.x.end - area.x.begin - area.x.end,
                      square.y.begin + square.y.end - area.y.begin - area.y.end);
  };
  std::vector<Rect> squares = split(area, kSide, kSide);
  std::ranges::sort(squares, {}, off_centre);
  const auto found = std::ranges::find_if(
      squares, [&](const Rect& square) { return most_selected(selection, square) >= 0.5F; });
  return found == squares.begin() || found == squares.end() ? area : *found;
}

Rect sharpest_part(GeglBuffer* pixels, GeglBuffer* selection, const Rect& area) {
  constexpr Coord kSquaresAcross = 24;
  // Where they are far apart, each lies within one tile, which is quicker to get from GIMP.
  const auto apart = [&](Span span) {
    const Coord even = std::max(kSide, span.size() / kSquaresAcross);
    return even > kTileWidth ? round_up(even, kTileWidth) : even;
  };
  Rect best = selected_part(selection, area);
  double most = 0;
  for (const Rect& cell : split(area, apart(area.x), apart(area.y))) {
    const Rect square =
        intersect(cell, Rect{{0, kSide}, {0, kSide}}.shifted(cell.x.begin, cell.y.begin));
    const double sharpness = sharpness_of(pixels, square) * most_selected(selection, square);
    if (sharpness > most) {
      most = sharpness;
      best = square;
    }
  }
  return best;
}

bool is_flat(GeglBuffer* map) {
  const Babl* stored = gegl_buffer_get_format(map);
  const Babl* floats = stored_floats(stored, layout_of(stored)).babl;
  const Rect all = extent_of(map);
  const std::vector<float> first =
      floats_of(map, {{all.x.begin, all.x.begin + 1}, {all.y.begin, all.y.begin + 1}}, floats);
  return std::ranges::all_of(split(all, 4 * kTileWidth, kTileHeight), [&](const Rect& part) {
    const std::vector<float> own = floats_of(map, part, floats);
    return std::equal(first.begin(), first.end(), own.begin()) &&
           std::equal(own.begin() + std::ssize(first), own.end(), own.begin());
  });
}

}  // namespace incgauss::ui
