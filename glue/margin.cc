#include "glue/margin.h"

#include <cmath>

#include "core/pixels/parallel.h"
#include "glue/buffers.h"

namespace incgauss {
namespace {

// How far GIMP's disc reaches up and down, `aside` from its centre.
Coord disc_height(Coord radius, Coord aside) {
  const double edge = std::max(0.0, static_cast<double>(aside) - 0.5);
  return std::llround(std::sqrt(static_cast<double>(radius * radius) - (edge * edge)));
}

void keep_least(std::span<float> least, const float* one, const float* other) {
  for (std::size_t i = 0; i < least.size(); ++i)
    least[i] = std::min(least[i], std::min(one[i], other[i]));
}

// The disc's columns grow towards its centre, so each starts from the last one's minimum. `around`
// has `radius` more on every side, and its row 0 is that of `out`.
void shrink_row(Rows<const float> around, Coord radius, std::span<float> out) {
  std::vector<float> columns(around[0], around[0] + out.size() + (2 * radius));
  std::ranges::fill(out, 1);
  for (Coord aside = radius, height = 0; aside >= 0; --aside) {
    for (; height < disc_height(radius, aside); ++height)
      keep_least(columns, around[-height - 1], around[height + 1]);
    keep_least(out, &columns[radius - aside], &columns[radius + aside]);
  }
}

void shrink_block(GeglBuffer* selection, Coord radius, const Rect& block, GeglBuffer* shrunk) {
  const Babl* floats = babl_format("Y float");
  const GeglRectangle wide = to_gegl(block.grown(radius));
  std::vector<float> around(block.grown(radius).area());
  gegl_buffer_get(selection, &wide, 1, floats, around.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_WHITE);
  const bool is_flat = std::equal(around.begin() + 1, around.end(), around.begin());
  if (is_flat && around.front() == 0) return;

  const Coord width = block.x.size();
  std::vector<float> least(block.area(), around.front());
  for (Coord y = 0; !is_flat && y < block.y.size(); ++y) {
    shrink_row({&around[(y + radius) * wide.width], wide.width}, radius,
               std::span(least).subspan(y * width, width));
  }
  set_floats(shrunk, block, floats, least);
}

}  // namespace

Ref<GeglBuffer> without_margin(GeglBuffer* selection, double margin, const Rect& area,
                               const std::function<void(double)>& advance) {
  if (selection == nullptr || margin == 0) return share(selection);
  const auto radius = static_cast<Coord>(std::ceil(margin));
  const Rect wanted = intersect(area, extent_of(selection));
  const GeglRectangle extent = to_gegl(wanted);
  Ref<GeglBuffer> shrunk(gegl_buffer_new(&extent, gegl_buffer_get_format(selection)));
  for (const Span rows : split(wanted.y, 4 * kTileHeight)) {
    for_each_in_parallel(
        GeglExecutor(), split({wanted.x, rows}, 4 * kTileWidth, 2 * kTileHeight),
        [&](const Rect& block) { shrink_block(selection, radius, block, shrunk.get()); });
    if (advance) advance(static_cast<double>(rows.size()) / static_cast<double>(wanted.y.size()));
  }
  return shrunk;
}

double work_of_margin(double margin, const Rect& area) {
  constexpr double kTapsForAPixelOfRadius = 4;
  return kTapsForAPixelOfRadius * margin * static_cast<double>(area.area());
}

}  // namespace incgauss
