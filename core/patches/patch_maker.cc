#include "core/patches/patch_maker.h"

#include <map>

#include "core/patches/shrinker.h"
#include "core/pixels/parallel.h"
#include "core/tables/taps_by_span.h"

namespace incgauss {
namespace {

// The taps of each level for the cells of one axis, by where the cells begin.
class CellTaps {
 public:
  void add(const Ladder& ladder, Span cell) {
    std::vector<Taps>& levels = taps_[cell.begin];
    for (int level = static_cast<int>(levels.size()) + 1; level <= ladder.top(); ++level) {
      const Taps& taps = levels.emplace_back(ladder.patch_taps(cell, level));
      longest_output = std::max(longest_output, taps.size());
    }
  }

  [[nodiscard]] const Taps& of(Span cell, int level) const {
    return taps_.at(cell.begin)[level - 1];
  }

  Coord longest_output = 0;

 private:
  std::map<Coord, std::vector<Taps>> taps_;
};

// Runs this long are quick to read, and a batch of their rows still fits the second-level cache.
constexpr Coord kSamplesInARun = 2048;

// Neighbouring cells of one row, which are shrunk together.
struct Run {
  std::span<PatchOrder> orders;
  Rect pixels;
  const Taps* x_taps;
};

// One thread's working memory.
class PatchMaker {
 public:
  PatchMaker(const CellTaps& x, const CellTaps& y, Coord width, const ExtendedImage& input,
             const Simd& simd)
      : x_(x),
        y_(y),
        simd_(simd),
        channels_(input.channels()),
        shrinker_(input, width, simd),
        shrunk_(width * channels_, Feed::kBatch),
        low_(x.longest_output * channels_, round_up(y.longest_output, kWidestVector)),
        small_(x.longest_output * channels_, round_up(y.longest_output, kWidestVector)),
        turned_(turned_samples(std::max(width, x.longest_output), channels_), 1) {}

  void fill(const Run& run) {
    const Taps& y_taps = y_.of(run.pixels.y, 1);
    std::vector<std::shared_ptr<Patch>> patches;
    for (const PatchOrder& order : run.orders) {
      patches.push_back(
          std::make_shared<Patch>(x_.of(order.cell.x, 1).size() * channels_, y_taps.size()));
    }
    shrinker_.begin(run.pixels, y_taps, 0);
    for (const Span batch : split({0, y_taps.size()}, Feed::kBatch)) {
      simd_.resample_rows(shrinker_.next(batch), shrunk_.rows(), batch.size(), channels_,
                          *run.x_taps, turned_[0]);
      Rows<const float> rows = shrunk_.rows();
      for (const std::shared_ptr<Patch>& patch : patches) {
        patch->set_rows(batch, rows);
        rows.data += patch->rows().stride;
      }
    }
    for (std::size_t i = 0; i < patches.size(); ++i) climb(run.orders[i], std::move(patches[i]));
  }

 private:
  void climb(PatchOrder& order, std::shared_ptr<const Patch> patch) const {
    for (int level = 1; level < std::ssize(order.patches); ++level) {
      if (level > 1) patch = halved(*patch, x_.of(order.cell.x, level), y_.of(order.cell.y, level));
      if (level >= order.first_level) order.patches[level] = patch;
    }
  }

  [[nodiscard]] std::shared_ptr<const Patch> halved(const Patch& finer, const Taps& x,
                                                    const Taps& y) const {
    simd_.resample_columns(finer.rows(), {0, y.inputs}, low_.rows(), finer.rows().stride, y.outputs,
                           y.weights.data());
    simd_.resample_rows(low_.rows(), small_.rows(), y.size(), channels_, x, turned_[0]);
    return std::make_shared<const Patch>(small_.rows(), x.size() * channels_, y.size());
  }

  const CellTaps& x_;
  const CellTaps& y_;
  const Simd& simd_;
  int channels_;
  Shrinker shrinker_;
  Plane shrunk_;
  Plane low_;
  Plane small_;
  Plane turned_;
};

}  // namespace

std::vector<std::span<PatchOrder>> runs_of(std::span<PatchOrder> orders,
                                           const std::function<bool(const Rect&)>& fits) {
  std::vector<std::span<PatchOrder>> runs;
  while (!orders.empty()) {
    std::size_t count = 1;
    for (Rect cells = orders.front().cell; count < orders.size(); ++count) {
      const Rect& next = orders[count].cell;
      if (next.y != cells.y || next.x.begin != cells.x.end) break;
      cells = hull(cells, next);
      if (!fits(cells)) break;
    }
    runs.push_back(orders.first(count));
    orders = orders.subspan(count);
  }
  return runs;
}

Taps side_by_side(const Ladder& ladder, Span cells, Coord cell_size, int level) {
  Taps taps;
  Coord first_input = 0;
  for (const Span cell : split(cells, cell_size)) {
    taps.append(ladder.patch_taps(cell, level), first_input);
    first_input += ladder.fed_by(cell, ladder.below(level)).size();
  }
  return taps;
}

void make_patches(const PatchScheme& scheme, const ExtendedImage& input,
                  std::span<PatchOrder> orders, const Executor& executor, const Simd& simd) {
  CellTaps x;
  CellTaps y;
  TapsBySpan of_runs;
  std::vector<Run> runs;
  Coord width = 0;
  const auto fits = [&](const Rect& cells) {
    return cells.x.size() * input.channels() <= kSamplesInARun;
  };
  for (const std::span<PatchOrder> run : runs_of(orders, fits)) {
    const Rect pixels = hull(run.front().cell, run.back().cell);
    y.add(scheme.y, pixels.y);
    for (const PatchOrder& order : run) x.add(scheme.x, order.cell.x);
    const Taps& taps = of_runs.of(
        pixels.x, [&] { return side_by_side(scheme.x, pixels.x, scheme.cell_width, 1); });
    runs.push_back({run, pixels, &taps});
    width = std::max({width, pixels.x.size(), taps.size()});
  }
  for_each_in_parallel(
      executor, runs, [&] { return PatchMaker(x, y, width, input, simd); },
      [](PatchMaker& maker, const Run& run) { maker.fill(run); });
}

}  // namespace incgauss
