// The values that a dialog starts from where the defaults would give a poor picture.
#pragma once

#include "core/filters/filter.h"
#include "glue/gegl_types.h"
#include "ui/map_choice.h"

namespace incgauss::ui {

// Edges are followed, within a margin that suits the photo and the map, if there is one.
Settings following_edges(const Filter& filter, const Settings& settings, const Rect& photo,
                         const MapChoice* map);

// For last values that were used on a photo with that shorter side. It is 0 before the first use of
// a release that follows edges, and then they start following.
Settings with_suited_margin(const Filter& filter, const Settings& settings, int last_side,
                            const Rect& photo, const MapChoice* map);

// A filter that reads a map gets this one, or none for null. It focuses on the subject, if
// the map knows that, and suits sigma to a photo's own map. If it follows edges, its margin is
// suited to the new map.
Settings with_map(const Filter& filter, Settings settings, const Rect& photo, const MapChoice* map);

// With the photo's grain. None if that cannot be measured.
std::optional<Settings> with_measured_grain(Settings settings, GeglBuffer* photo);

}  // namespace incgauss::ui
