#include "ui/subject_copy.h"

namespace incgauss::ui {

SubjectCopy::SubjectCopy(Subject original)
    : original_(std::move(original)),
      copy_{nullptr,         nullptr, original_.selected, original_.blurred, original_.fetched_as,
            original_.means, nullptr} {
  const GeglRectangle* extent = gegl_buffer_get_extent(original_.pixels.get());
  const auto blank_like = [&](const Ref<GeglBuffer>& buffer) {
    return Ref<GeglBuffer>(buffer ? gegl_buffer_new(extent, gegl_buffer_get_format(buffer.get()))
                                  : nullptr);
  };
  copy_.pixels = blank_like(original_.pixels);
  copy_.selection = blank_like(original_.selection);
  left_ = split(from_gegl(*extent), 8 * kTileWidth, 2 * kTileHeight);
}

bool SubjectCopy::copy_some() {
  const GeglRectangle area = to_gegl(left_.back());
  left_.pop_back();
  for (const auto member : {&Subject::pixels, &Subject::selection}) {
    GeglBuffer* from = (original_.*member).get();
    if (from != nullptr)
      gegl_buffer_copy(from, &area, GEGL_ABYSS_NONE, (copy_.*member).get(), &area);
  }
  return !left_.empty();
}

Subject SubjectCopy::take() {
  const Subject released = std::move(original_);
  return std::move(copy_);
}

}  // namespace incgauss::ui
