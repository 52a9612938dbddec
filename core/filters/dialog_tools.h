// What a filter's dialog offers besides a control for each parameter. All of it is optional.
#pragma once

#include <functional>
#include <span>

#include "core/base/geometry.h"
#include "core/base/plane.h"
#include "core/base/settings.h"
#include "core/tables/kernel.h"

namespace incgauss {

// A place where a handle can be grabbed. The filter numbers its handles as it likes.
struct Grip {
  int handle;
  Point at;
  bool is_round = false;
};

struct Overlay {
  std::vector<std::vector<Point>> solid_lines;
  std::vector<std::vector<Point>> dashed_lines;
  std::vector<Grip> grips;
};

// Lines and handles on the preview. They lie on `frame`, in the image's coordinates.
struct Handles {
  Overlay (*overlay)(const OwnSettings&, const Rect& frame);
  std::optional<Grip> (*grip_near)(const OwnSettings&, const Rect& frame, Point, double reach);
  OwnSettings (*dragged)(const OwnSettings&, const Rect& frame, int handle, Point to, bool snaps);
};

using HelpTopic = std::pair<const char*, const char*>;  // a heading and its text

struct DialogTools {
  // What the preview can show in place of the result. Any filter that follows the edges of a
  // selection has the last.
  enum class View : std::uint8_t { kNone, kAmount, kZones, kChange, kTones, kOutline };

  // The sigma that the pixel under the pointer would have, with these settings.
  using SigmaUnderPointer = std::function<double(const OwnSettings&)>;

  View other_view = View::kNone;
  bool is_judged_by_pixels = false;  // so a preview that is zoomed out misleads
  const Handles* handles = nullptr;
  OwnSettings (*click)(const OwnSettings&, const SigmaUnderPointer&) = nullptr;
  // For a map in which near is white, and whose subject has that range.
  void (*focus_on_subject)(OwnSettings&, Range nearness) = nullptr;
  // Sets sigma so that the farthest thing in such a map gets this one.
  void (*blur_ground_by)(OwnSettings&, double sigma) = nullptr;
  const char* hint = nullptr;        // under the preview
  const char* map_advice = nullptr;  // shown while no map is chosen; needed if `reads_map`
  std::array<Kernel, 2> (*plotted_kernels)(const OwnSettings&) = nullptr;

  // The preview shows `image` at `scale`, and runs the filter on the extent `scaled`. It scales all
  // lengths in pixels by itself. This adapts whatever else there is.
  void (*adapt_to_preview)(OwnSettings&, const Rect& image, double scale,
                           const Rect& scaled) = nullptr;

  std::span<const HelpTopic> help;
};

}  // namespace incgauss
