// Where the focus shape can be grabbed, and what dragging does to it. In the image's coordinates.
#pragma once

#include <cstdint>
#include <vector>

#include <optional>
#include "core/varying/focus_shape.h"

namespace incgauss::ui {

enum class Handle : std::uint8_t { kCentre, kAngle, kSize, kFeather, kAspect };

using Grip = std::pair<Handle, Point>;

// `frame` is what the shape lies on.
std::vector<Grip> handles_of(const Settings& settings, const Rect& frame);

// The nearest handle within `reach` of `point`, or else the nearest place on a line.
std::optional<Grip> grip_near(const Settings& settings, const Rect& frame, Point point,
                              double reach);

// Only the settings that change. An angle that `snaps` goes in steps of 15 degrees.
Settings dragged(const Settings& settings, const Rect& frame, Handle handle, Point to,
                 bool snaps = false);

// The lines where the blur begins, or with `outer` where it is full.
std::vector<std::vector<Point>> outlines_of(const Settings& settings, const Rect& frame,
                                            bool outer);

}  // namespace incgauss::ui
