#include "glue/out_of_reach.h"

namespace incgauss {
namespace {

constexpr Coord kSquaresInReach = 16;

// Marks all that is within `reach` of a mark, in a line of `count` marks that are `step` apart.
void spread(std::uint8_t* marks, Coord count, Coord step, Coord reach) {
  for (const Coord way : {step, -step}) {
    std::uint8_t* first = way > 0 ? marks : marks + ((count - 1) * step);
    for (Coord i = 0, left = 0; i < count; ++i) {
      std::uint8_t& mark = first[i * way];
      left = mark != 0 ? reach + 1 : left - 1;
      mark = left > 0 ? 1 : 0;
    }
  }
}

}  // namespace

OutOfReach::OutOfReach(GeglBuffer* selection, const Rect& image, Coord reach, bool wraps)
    : image_(image),
      side_(std::max<Coord>(1, reach / kSquaresInReach)),
      columns_(ceil_div(image.x.size(), side_)),
      is_reached_(columns_ * ceil_div(image.y.size(), side_)) {
  for (const Rect& part : split(image, 8 * kTileWidth, kTileHeight)) {
    const std::vector<float> selected = floats_of(selection, part, babl_format("Y float"));
    const float* next = selected.data();
    for (Coord y = part.y.begin; y < part.y.end; ++y) {
      const bool wraps_here = wraps && !image.y.grown(-1).contains(y);
      for (const Span run : split(part.x, side_, image.x.begin)) {
        const bool is_at_border = wraps_here || (wraps && intersect(run, image.x.grown(-1)) != run);
        if (is_at_border || std::any_of(next, next + run.size(), [](float own) { return own > 0; }))
          is_reached_[index_of(run.begin, y)] = 1;
        next += run.size();
      }
    }
  }
  const Coord rows = std::ssize(is_reached_) / columns_;
  const Coord squares = ceil_div(reach, side_);
  for (Coord y = 0; y < rows; ++y) spread(&is_reached_[y * columns_], columns_, 1, squares);
  for (Coord x = 0; x < columns_; ++x) spread(&is_reached_[x], rows, columns_, squares);
}

}  // namespace incgauss
