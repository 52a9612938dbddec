#include "core/sheets/stack.h"

namespace incgauss {
namespace {

// From this step on, a tile is only a few samples wide.
constexpr double kLeastCoarseStep = 32;

}  // namespace

Stack::Stack(const PatchScheme& scheme, const Cells& cells, Patches patches, const Simd& simd)
    : image_(scheme, cells, std::move(patches), 1, {}, simd),
      size_(static_cast<int>(image_.sheet_count())) {
  // Under wrap, the cells may lie at both ends of a large image.
  if (scheme.x.spacing(cells.level).step < kLeastCoarseStep || image_.x().edges == Edges::kWrap ||
      cells.size() == 0)
    return;
  const Rect pixels = hull(cells[0], cells[cells.size() - 1]);
  summed_ = intersect(
      Rect{scheme.x.fed_by(pixels.x, cells.level), scheme.y.fed_by(pixels.y, cells.level)},
      Rect{image_.x().extent, image_.y().extent});
  sums_.resize(size_);
}

void Stack::read(int number, const Rect& samples, Rows<float> to) const {
  if (number >= std::ssize(sums_) || intersect(samples, summed_) != samples)
    return image_.sum(number, samples, to);
  Sum& sum = sums_[number];
  std::call_once(sum.is_made, [&] {
    sum.plane = Plane(summed_.x.size(), summed_.y.size());
    image_.sum(number, summed_, sum.plane.rows());
  });
  copy_rows(sum.plane.rows().part(summed_, samples, 1), to, samples.x.size(), samples.y.size());
}

bool Stack::has(int number, const Rect& samples) const {
  return image_.has(number, {image_.x().sources_of(samples.x), image_.y().sources_of(samples.y)});
}

Sheet Stack::sheet(Workbench& bench, int number, const Rect& samples) const {
  const ExtendedImage one(image_.x(), image_.y(), 1,
                          [&](const Rect& inside, Rows<float> to) { read(number, inside, to); });
  return bench.upload(samples, [&](Rows<float> to) { one.read(samples, to); });
}

}  // namespace incgauss
