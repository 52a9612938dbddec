#include "ui/subject_copy.h"

#include "core/filters/shared_parameters.h"

namespace incgauss::ui {
namespace {

constexpr std::array kBuffers{&Subject::pixels, &Subject::selection, &Subject::map,
                              &Subject::below};

// All of a map, since it may be stretched, and as much of a selection as a margin can depend on.
Rect needed_of(const Subject& subject, const Ref<GeglBuffer>& buffer) {
  const Rect pixels = extent_of(subject.pixels.get());
  if (buffer == subject.map) return extent_of(buffer.get());
  const Rect around =
      intersect(extent_of(buffer.get()), pixels.grown(static_cast<Coord>(kMargin.maximum)));
  return buffer == subject.selection && !around.empty() ? around : pixels;
}

}  // namespace

SubjectCopy::SubjectCopy(Subject original) : original_(std::move(original)) {
  for (const auto member : kBuffers) {
    GeglBuffer* from = (original_.*member).get();
    if (from == nullptr) continue;
    const Rect extent = needed_of(original_, original_.*member);
    const GeglRectangle area = to_gegl(extent);
    GeglBuffer* to = gegl_buffer_new(&area, gegl_buffer_get_format(from));
    (copy_.*member).reset(to);
    const bool can_wait = member == &Subject::pixels && original_.unfiltered;
    for (const Rect& part :
         split(intersect(extent, extent_of(from)), 4 * kTileWidth, 4 * kTileHeight))
      left_.push_back({from, to, part, can_wait});
  }
}

Coord SubjectCopy::steps_for(const Rect& needed) const {
  return std::ranges::count_if(left_, [&](const Step& step) { return step.is_due(needed); });
}

void SubjectCopy::take_step(const Rect& needed) {
  const auto next =
      std::ranges::find_if(left_, [&](const Step& step) { return step.is_due(needed); });
  if (next == left_.end()) return;
  const GeglRectangle area = to_gegl(next->part);
  gegl_buffer_copy(next->from, &area, GEGL_ABYSS_NONE, next->to, &area);
  left_.erase(next);
  if (!left_.empty()) return;
  // GIMP can now let go of what it has rendered.
  for (const auto member : kBuffers) (original_.*member).reset();
  original_.keeps_alive.clear();
}

Subject SubjectCopy::shared() const {
  Subject subject{.selected = original_.selected,
                  .is_rounded = original_.is_rounded,
                  .fetched_as = original_.fetched_as,
                  .means = original_.means};
  for (const auto member : kBuffers) {
    if (copy_.*member) subject.*member = shifted((copy_.*member).get(), 0, 0);
  }
  if (subject.map) {  // so that scaling averages its stored values
    gegl_buffer_set_format(subject.map.get(),
                           variant_of(gegl_buffer_get_format(subject.map.get()), false, true));
  }
  return subject;
}

GeglBuffer* SubjectCopy::unfiltered() const {
  return (original_.unfiltered ? original_.unfiltered : copy_.pixels).get();
}

}  // namespace incgauss::ui
