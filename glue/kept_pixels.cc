#include "glue/kept_pixels.h"

#include "core/leaps/fitted_selection.h"
#include "core/pixels/parallel.h"
#include "glue/curved_pixels.h"

namespace incgauss {
namespace {

bool follows_edges(const HostSettings& settings) {
  return settings.only_selected && settings.follow_edges && settings.margin > 0;
}

}  // namespace

Ref<GeglBuffer> kept_pixels(GeglBuffer* photo, GeglBuffer* selection, GeglBuffer* counted,
                            const HostSettings& settings, const Rect& area,
                            const std::function<void(double)>& advance) {
  if (selection == nullptr || !follows_edges(settings)) return nullptr;
  const Rect image = intersect(extent_of(photo), extent_of(selection));
  const Rect wanted = intersect(area, image);
  if (wanted.empty()) return nullptr;

  const Babl* stored = gegl_buffer_get_format(photo);
  const Layout own = layout_of(stored);
  const Layout layout{std::min(own.colors, 3), own.alpha};
  const auto colors =
      source_for(photo, format_to_blur(stored, layout, Light::kPerceptual), Light::kPerceptual, 0);
  const auto [rough, shrunk] = std::pair{stored_values(selection), stored_values(counted)};
  const FittedSelection fitted(image, settings.margin, *colors, *rough, *shrunk);

  const GeglRectangle extent = to_gegl(wanted);
  Ref<GeglBuffer> kept(
      gegl_buffer_new(&extent, variant_of(gegl_buffer_get_format(selection), false, true)));
  for (const Span rows : split(wanted.y, 4 * kTileHeight)) {
    for_each_in_parallel(
        GeglExecutor(), split({wanted.x, rows}, kTileWidth, kTileHeight), [&](const Rect& tile) {
          const std::optional<Plane> shares = fitted.kept(tile);
          if (!shares) return;
          const GeglRectangle place = to_gegl(tile);
          gegl_buffer_set(kept.get(), &place, 0, babl_format("Y float"), shares->rows().data,
                          static_cast<gint>(shares->rows().stride * Coord{sizeof(float)}));
        });
    if (advance) advance(static_cast<double>(rows.size()) / static_cast<double>(wanted.y.size()));
  }
  return kept;
}

Rect photo_for_kept_pixels(const HostSettings& settings, const Rect& area) {
  return follows_edges(settings) ? area.grown(EdgeFit::window_reach(settings.margin)) : area;
}

}  // namespace incgauss
