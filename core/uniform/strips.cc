// How wide and how tall the strips are that the CPU blurs.
#include <cmath>

#include "core/uniform/enlarger.h"

namespace incgauss {
namespace {

// The rows that a strip holds should stay in the second-level cache. Within that, wide is good:
// there is less margin to read, and memory is read in longer runs.
constexpr Coord kCachedSamples = 176 * Coord{1024};
constexpr Coord kWidestStrip = 16 * kTileWidth;

// Bounds the rows that a very long kernel holds, per thread.
constexpr Coord kMaxHeldSamples = 4 * Coord{1024} * 1024;

Coord strip_width(const BlurPlan& plan, int threads, const Rect& output) {
  const Coord resampling_rows =
      plan.shrinks() ? Enlarger::kRingHeight + (plan.keeps_patches() ? 0 : Feed::kBatch) : 0;
  const auto blurring_rows = static_cast<double>(Convolver::rows_held(plan) + (2 * Feed::kBatch));
  const Coord samples_per_column =
      (resampling_rows + std::lround(blurring_rows / plan.x.grid.step())) *
      plan.rules.layout.channels();
  Coord width = kWidestStrip;
  // A shrunk blur is so quick that reading wide margins would be most of its time.
  const Coord least = plan.shrinks() && !plan.keeps_patches() ? 10 * plan.x.reach : 0;
  while (width > kTileWidth &&
         ((width * samples_per_column > kCachedSamples && width / 2 >= least) ||
          width * threads > output.x.size())) {
    width /= 2;
  }
  while (width * samples_per_column > kMaxHeldSamples) width /= 2;
  return width;
}

}  // namespace

// Each cut costs time, since the strip below it convolves the rows above it once more. So strips
// are cut only to keep the host's tiles in its cache, or to give every thread work. They get
// shorter towards the end, so that the threads finish together.
std::vector<Rect> strips_of(const BlurPlan& plan, int threads, const Rect& output) {
  constexpr Coord kTallEnough = 2048;
  constexpr Coord kFewestPixels = 8 * kTileWidth * kTileHeight;
  const Coord width = strip_width(plan, threads, output);
  const std::vector<Span> columns =
      split(output.x, width, floor_div(output.x.begin, kTileWidth) * kTileWidth);
  const Coord tallest = round_up(std::max(kTallEnough, 16 * plan.y.reach), kTileHeight);
  const Coord for_each_thread = ceil_div(output.y.size(), ceil_div(threads, std::ssize(columns)));
  const Coord worth_setting_up =
      std::max({4 * kTileHeight, (plan.keeps_patches() ? 2 : 8) * plan.y.reach,
                kFewestPixels / std::clamp<Coord>(output.x.size(), 1, width)});
  const Coord shortest = std::min(worth_setting_up, for_each_thread);

  std::vector<Rect> strips;
  Coord left = output.area();
  for (const Span rows :
       split(output.y, tallest, floor_div(output.y.begin, kTileHeight) * kTileHeight)) {
    for (const Span x : columns) {
      for (Coord top = rows.begin; top < rows.end; top = strips.back().y.end) {
        const Coord share = std::max(shortest, left / x.size() / (2 * Coord{threads} - 1));
        const Coord end = round_up(top + share, kTileHeight);
        strips.push_back({x, {top, rows.end - end < shortest / 2 ? rows.end : end}});
        left -= strips.back().area();
      }
    }
  }
  return strips;
}

}  // namespace incgauss
