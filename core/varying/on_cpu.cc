#include <deque>

#include "core/base/plane.h"
#include "core/engine/backend.h"
#include "core/patches/patch_maker.h"
#include "core/patches/small_image.h"
#include "core/pixels/finisher.h"
#include "core/pixels/parallel.h"
#include "core/varying/focus_regions.h"

namespace incgauss {
namespace {

// One thread's working memory, for a tile at a time.
class Gatherer {
 public:
  // `images` has an entry for each level, which is null if no pixel needs it.
  Gatherer(const FocusPlan& plan, const BackendJob& job,
           const std::vector<const ExtendedImage*>& images)
      : plan_(plan),
        job_(job),
        images_(images),
        channels_(plan.rules.layout.channels()),
        finisher_(plan.rules, job.source, job.sink, job.simd),
        sigmas_(kTileWidth, kTileHeight),
        gathered_(kTileWidth * channels_, Finisher::kRows),
        windows_(images.size()) {}

  void blur(const Rect& tile) {
    const Range range = read_sigmas(plan_, job_.map, tile, sigmas_.rows(), job_.simd);
    if (range.high < kSharpSigma) return finisher_.copy(tile);
    const Coord width = tile.x.size();
    for (Coord y = 0; y < tile.y.size(); ++y) {
      std::fill(sigmas_[y] + width, sigmas_[y] + round_up(width, kWidestVector),
                sigmas_[y][width - 1]);
    }

    std::deque<LevelWindow> axes;
    std::vector<GatherLevel> levels;
    for (int level = plan_.level_for(range.low); level <= plan_.level_for(range.high); ++level) {
      const LevelWindow& x = axes.emplace_back(plan_, level, true, tile.x, range.high);
      const LevelWindow& y = axes.emplace_back(plan_, level, false, tile.y, range.high);
      levels.push_back({plan_.levels[level].least_sigma, x.axis(), y.axis(),
                        load(level, {x.samples, y.samples})});
    }

    // A sink with narrower tiles asks for the same rows again.
    Span held;
    const auto gather = [&](const Rect& rect, Rows<float> /*room*/) {
      for (Coord y = rect.y.begin; rect.y != held && y < rect.y.end; ++y) {
        const Coord row = y - tile.y.begin;
        job_.simd.gather({levels, channels_, width}, row, sigmas_[row],
                         gathered_[y - rect.y.begin]);
      }
      held = rect.y;
      return gathered_.rows().from(0, (rect.x.begin - tile.x.begin) * channels_);
    };
    finisher_.write(tile, gather,
                    {.sigmas = range.low < kSharpSigma ? sigmas_.rows() : Rows<float>()});
  }

 private:
  Rows<const float> load(int level, const Rect& samples) {
    std::optional<Plane>& window = windows_[level];
    if (!window) {
      const auto longest = [&](bool along_x) {
        return LevelWindow(plan_, level, along_x, {0, kTileWidth}, plan_.sigma).samples.size() + 1;
      };
      window.emplace(longest(true) * channels_, longest(false));
    }
    images_[level]->read(samples, window->rows());
    for (Coord y = 0; y < samples.y.size(); ++y) {
      std::fill_n((*window)[y] + (samples.x.size() * channels_), kWidestVector, 0.0F);
    }
    return window->rows();
  }

  const FocusPlan& plan_;
  const BackendJob& job_;
  const std::vector<const ExtendedImage*>& images_;
  int channels_;
  Finisher finisher_;
  Plane sigmas_;
  Plane gathered_;
  std::vector<std::optional<Plane>> windows_;
};

}  // namespace

void CpuBackend::run(const FocusPlan& plan, const BackendJob& job, const Rect& output) {
  static_assert(kTileWidth == kTileHeight);
  const ExtendedImage input = weighted_input(plan.output(), plan.rules, job.source, job.simd);
  const auto make = [&](std::span<PatchOrder> orders) {
    make_patches(job.scheme, input, orders, job.executor, job.simd);
  };
  for (const Rect& region : regions_of(plan, output)) {
    const Range sigmas = sigmas_in(plan, job.map, region, job.executor, job.simd);
    const std::vector<Cells> cells = cells_of_levels(plan, job.scheme, region, sigmas, 1);
    SmallImages images(job.scheme, plan.rules, cells, job.patches.get(cells, make), job.simd);
    images.by_level.front() = &input;
    for_each_in_parallel(
        job.executor, split(region, kTileWidth, kTileHeight),
        [&] { return Gatherer(plan, job, images.by_level); },
        [](Gatherer& gatherer, const Rect& tile) { gatherer.blur(tile); });
  }
}

}  // namespace incgauss
