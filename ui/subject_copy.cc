#include "ui/subject_copy.h"

namespace incgauss::ui {
namespace {

constexpr std::array kBuffers{&Subject::pixels, &Subject::selection, &Subject::map};

}  // namespace

SubjectCopy::SubjectCopy(Subject original)
    : original_(std::move(original)),
      copy_{nullptr,
            nullptr,
            original_.selected,

            nullptr,
            original_.is_rounded,
            original_.fetched_as,
            original_.means,
            {}} {
  const GeglRectangle* extent = gegl_buffer_get_extent(original_.pixels.get());
  for (const auto member : kBuffers) {
    if (!(original_.*member)) continue;
    const Babl* format = gegl_buffer_get_format((original_.*member).get());
    // Beside a smaller map, the copy holds zeros, which mean the same.
    (copy_.*member).reset(gegl_buffer_new(extent, format));
  }
  left_ = split(from_gegl(*extent), 8 * kTileWidth, 2 * kTileHeight);
}

bool SubjectCopy::copy_some() {
  const Rect part = left_.back();
  left_.pop_back();
  for (const auto member : kBuffers) {
    GeglBuffer* from = (original_.*member).get();
    if (from == nullptr) continue;
    const GeglRectangle area = to_gegl(intersect(part, extent_of(from)));
    gegl_buffer_copy(from, &area, GEGL_ABYSS_NONE, (copy_.*member).get(), &area);
  }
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
