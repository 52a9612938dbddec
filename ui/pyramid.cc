#include "ui/pyramid.h"

namespace incgauss::ui {
namespace {

void halve(GeglBuffer* from, GeglBuffer* to, const Rect& rect, const Babl* format) {
  const Coord channels = babl_format_get_n_components(format);
  const GeglRectangle small = to_gegl(rect);
  const GeglRectangle large{2 * small.x, 2 * small.y, 2 * small.width, 2 * small.height};
  std::vector<float> in(4 * rect.area() * channels);
  std::vector<float> out(rect.area() * channels);
  gegl_buffer_get(from, &large, 1, format, in.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_CLAMP);
  const Coord row = large.width * channels;
  float* mean = out.data();
  for (Coord y = 0; y < small.height; ++y) {
    for (Coord x = 0; x < small.width; ++x) {
      const float* corner = &in[2 * ((y * row) + (x * channels))];
      for (Coord c = 0; c < channels; ++c) {
        *mean++ =
            (corner[c] + corner[channels + c] + corner[row + c] + corner[row + channels + c]) / 4;
      }
    }
  }
  gegl_buffer_set(to, &small, 0, format, out.data(), GEGL_AUTO_ROWSTRIDE);
}

}  // namespace

Rect at_level(const Rect& rect, int level) {
  const Coord factor = Coord{1} << level;
  return {reduced(rect.x, factor), reduced(rect.y, factor)};
}

Pyramid::Pyramid(GeglBuffer* image, const Babl* format)
    : format_(format), extent_(from_gegl(*gegl_buffer_get_extent(image))) {
  levels_.push_back(share(image));
}

GeglBuffer* Pyramid::level(int level) {
  while (static_cast<int>(levels_.size()) <= level) {
    const Rect inside = at_level(extent_, static_cast<int>(levels_.size()));
    const GeglRectangle with_ring = to_gegl({inside.x.grown(1), inside.y.grown(1)});
    Ref<GeglBuffer> next(gegl_buffer_new(&with_ring, format_));
    for (const Rect& tile : split(from_gegl(with_ring), kTileWidth, kTileHeight)) {
      halve(levels_.back().get(), next.get(), tile, format_);
    }
    levels_.push_back(std::move(next));
  }
  return levels_[level].get();
}

}  // namespace incgauss::ui
