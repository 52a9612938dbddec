// Where the focus shape can be grabbed, and what dragging does to it. In the image's coordinates.
#pragma once

#include <cstdint>
#include <vector>

#include "core/varying/focus_shape.h"

namespace incgauss::ui {

enum class Handle : std::uint8_t { kCentre, kAngle, kSize, kFeather, kAspect };

// `frame` is what the shape lies on.
std::vector<std::pair<Handle, Point>> handles_of(const Settings& settings, const Rect& frame);
// Only the settings that change.
Settings dragged(const Settings& settings, const Rect& frame, Handle handle, Point to);

// The lines where the blur begins, or with `outer` where it is full.
std::vector<std::vector<Point>> outlines_of(const Settings& settings, const Rect& frame,
                                            bool outer);

}  // namespace incgauss::ui
