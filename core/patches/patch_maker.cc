#include "core/patches/shrinker.h"

#include <map>

#include "core/parallel.h"
#include "core/pixels/plane.h"

namespace incgauss {
namespace {

// The taps of each level for the cells of one axis, by where the cells begin.
class CellTaps {
 public:
  void add(const Ladder& ladder, Span cell) {
    std::vector<Taps>& levels = taps_[cell.begin];
    for (int level = static_cast<int>(levels.size()) + 1; level <= ladder.top(); ++level) {
      const Taps& taps = levels.emplace_back(ladder.patch_taps(cell, level));
      longest_input = std::max({longest_input, cell.size(), taps.size()});
      longest_output = std::max(longest_output, taps.size());
    }
  }

  [[nodiscard]] const Taps& of(Span cell, int level) const {
    return taps_.at(cell.begin)[level - 1];
  }

  Coord longest_input = 0;
  Coord longest_output = 0;

 private:
  std::map<Coord, std::vector<Taps>> taps_;
};

// One thread's working memory.
class Shrinker {
 public:
  Shrinker(const CellTaps& x, const CellTaps& y, const Field& input, const Simd& simd)
      : x_(x),
        y_(y),
        input_(input),
        simd_(simd),
        channels_(input.channels()),
        strip_width_(kTileWidth * (channels_ == 1 ? 2 : 1)),
        pixels_(strip_width_ * channels_, y.longest_input),
        low_(x.longest_input * channels_, round_up(y.longest_output, kWidestVector)),
        small_(x.longest_output * channels_, round_up(y.longest_output, kWidestVector)),
        turned_(turned_samples(x.longest_input, channels_), 1) {}

  // Columns go first: they need no turning, and the rows that remain are few.
  void fill(PatchOrder& order) const {
    const Rect& cell = order.cell;
    for (const Span strip : split(cell.x, strip_width_)) {
      input_.read({strip, cell.y}, pixels_.rows());
      resample_columns(pixels_.rows(),
                       low_.rows().from(0, (strip.begin - cell.x.begin) * channels_), strip.size(),
                       y_.of(cell.y, 1));
    }
    for (int level = 1; level < std::ssize(order.patches); ++level) {
      const Taps& x_taps = x_.of(cell.x, level);
      const Taps& y_taps = y_.of(cell.y, level);
      if (level > 1) {
        resample_columns(small_.rows(), low_.rows(), x_.of(cell.x, level - 1).size(), y_taps);
      }
      simd_.resample_rows(low_.rows(), small_.rows(), y_taps.size(), channels_, x_taps, turned_[0]);
      if (level < order.first_level) continue;
      order.patches[level] =
          std::make_shared<const Patch>(small_.rows(), x_taps.size() * channels_, y_taps.size());
    }
  }

 private:
  void resample_columns(Rows<const float> in, Rows<float> out, Coord width,
                        const Taps& taps) const {
    simd_.resample_columns(in, out, width * channels_, taps.outputs, taps.weights.data());
  }

  const CellTaps& x_;
  const CellTaps& y_;
  const Field& input_;
  const Simd& simd_;
  int channels_;
  Coord strip_width_;
  Plane pixels_;
  Plane low_;
  Plane small_;
  Plane turned_;
};

}  // namespace

void make_patches(const Recipe& recipe, const Field& input, std::span<PatchOrder> orders,
                  const Executor& executor, const Simd& simd) {
  CellTaps x;
  CellTaps y;
  for (const PatchOrder& order : orders) {
    x.add(recipe.x, order.cell.x);
    y.add(recipe.y, order.cell.y);
  }
  for_each_in_parallel(
      executor, orders, [&] { return Shrinker(x, y, input, simd); },
      [](const Shrinker& shrinker, PatchOrder& order) { shrinker.fill(order); });
}

}  // namespace incgauss
