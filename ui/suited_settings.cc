#include "ui/suited_settings.h"

#include "core/filters/lens_parameters.h"
#include "core/lens/grain_meter.h"
#include "glue/curved_pixels.h"

namespace incgauss::ui {
namespace {

using Role = Parameter::Role;

// A lasso misses the outline by a few pixels of the screen. The whole picture is on that screen, so
// the margin grows with its size. A stretched map is off by a few pixels of its own.
double suited_margin(const Rect& photo, const MapChoice* map) {
  const double of_map = map != nullptr ? 5 * map->coarseness : 0;
  return std::clamp(std::round(std::max(photo.shorter_side() / 100, of_map)), 8.0, 100.0);
}

}  // namespace

Settings following_edges(const Filter& filter, const Settings& settings, const Rect& photo,
                         const MapChoice* map) {
  return filter.with(filter.with(settings, Role::kFollowsEdges, 1), Role::kMargin,
                     suited_margin(photo, map));
}

Settings with_suited_margin(const Filter& filter, const Settings& settings, int last_side,
                            const Rect& photo, const MapChoice* map) {
  if (!filter.reads_map && !settings.host.only_selected) return settings;
  const bool is_first_use = last_side == 0;
  if (is_first_use && filter.value_of(settings, Role::kMargin) > 0)
    return filter.with(settings, Role::kFollowsEdges, 1);
  const bool is_for_another_size =
      filter.value_of(settings, Role::kFollowsEdges) != 0 && last_side != photo.shorter_side();
  return is_first_use || is_for_another_size
             ? following_edges(filter, settings, photo, filter.reads_map ? map : nullptr)
             : settings;
}

Settings with_map(const Filter& filter, Settings settings, const Rect& photo,
                  const MapChoice* map) {
  settings.host.map = map != nullptr ? std::optional(map->id) : std::nullopt;
  settings = filter.with(settings, Role::kStretchesMap, map != nullptr && map->has_other_size);
  if (map != nullptr && map->subject && filter.tools.focus_on_subject != nullptr) {
    filter.tools.focus_on_subject(settings.own, *map->subject);
    // About what a fast lens gives.
    if (map->kind == MapChoice::Kind::kPhotosOwn)
      filter.tools.blur_ground_by(settings.own, photo.shorter_side() / 130);
  }
  return filter.value_of(settings, Role::kFollowsEdges) != 0
             ? following_edges(filter, settings, photo, map)
             : settings;
}

std::optional<Settings> with_measured_grain(Settings settings, GeglBuffer* photo) {
  const Babl* stored = gegl_buffer_get_format(photo);
  const PixelFormat format = format_to_blur(stored, layout_of(stored), Light::kPerceptual);
  const std::optional<MeasuredGrain> found =
      measure_grain(*source_for(photo, format, Light::kPerceptual, 0), extent_of(photo));
  if (!found) return std::nullopt;
  settings.lens.grain = std::min(found->strength, kGrain.maximum);
  settings.lens.grain_size = found->size;
  return settings;
}

}  // namespace incgauss::ui
