#include "ui/subject_copy.h"

namespace incgauss::ui {
namespace {

constexpr std::array kBuffers{&Subject::pixels, &Subject::selection, &Subject::map,
                              &Subject::below};

// All of a map, since it may be stretched, and as much of a selection as a margin can depend on.
Rect needed_of(const Subject& subject, const Ref<GeglBuffer>& buffer) {
  const Rect pixels = extent_of(subject.pixels.get());
  if (buffer == subject.map) return extent_of(buffer.get());
  const Rect around = intersect(
      extent_of(buffer.get()), pixels.grown(static_cast<Coord>(kBlur.parameter("margin").maximum)));
  return buffer == subject.selection && !around.empty() ? around : pixels;
}

}  // namespace

SubjectCopy::SubjectCopy(Subject original)
    : original_(std::move(original)),
      copy_{nullptr,
            nullptr,
            original_.selected,

            nullptr,
            original_.is_rounded,
            original_.fetched_as,
            original_.means} {
  for (const auto member : kBuffers) {
    GeglBuffer* from = (original_.*member).get();
    if (from == nullptr) continue;
    const Rect extent = needed_of(original_, original_.*member);
    const GeglRectangle area = to_gegl(extent);
    GeglBuffer* to = gegl_buffer_new(&area, gegl_buffer_get_format(from));
    (copy_.*member).reset(to);
    for (const Rect& part :
         split(intersect(extent, extent_of(from)), 8 * kTileWidth, 2 * kTileHeight))
      left_.push_back({from, to, part});
  }
}

bool SubjectCopy::copy_some() {
  const auto [from, to, part] = left_.back();
  left_.pop_back();
  const GeglRectangle area = to_gegl(part);
  gegl_buffer_copy(from, &area, GEGL_ABYSS_NONE, to, &area);
  return !left_.empty();
}

Subject SubjectCopy::take() {
  const Subject released = std::move(original_);
  if (copy_.map) {  // so that scaling averages its stored values
    gegl_buffer_set_format(copy_.map.get(),
                           variant_of(gegl_buffer_get_format(copy_.map.get()), false, true));
  }
  return std::move(copy_);
}

}  // namespace incgauss::ui
