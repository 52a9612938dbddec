#include "core/uniform/render.h"

#include <cmath>

#include "core/patches/small_image.h"
#include "core/uniform/regions.h"

namespace incgauss {
namespace {

// Large outputs are done region by region, each this many samples of the small image wide and high.
// That bounds the patches that are held at once.
constexpr Coord kRegionSamples = 768;

std::vector<Rect> regions_of(const Plan& plan, const Rect& output) {
  const auto cut = [](const Grid& grid, Span span, Coord cell) {
    const Coord size = round_up(std::lround(kRegionSamples * grid.step()), cell);
    return split(span, size, floor_div(span.begin, cell) * cell);
  };
  std::vector<Rect> regions;
  for (const Span y : cut(plan.y.grid, output.y, kCellHeight)) {
    for (const Span x : cut(plan.x.grid, output.x, kCellWidth)) regions.push_back({x, y});
  }
  // Neighbours across the longer reach share the most patches, so they follow each other.
  if (plan.y.reach > plan.x.reach) {
    std::stable_sort(regions.begin(), regions.end(),
                     [](const Rect& a, const Rect& b) { return a.x.begin < b.x.begin; });
  }
  return regions;
}

// The patches that the cache had when the host was told what to provide. Their input is not there,
// so they must outlive whatever the regions push out of the cache.
class PromisedPatches {
 public:
  PromisedPatches(const Plan& plan, const Rect& output, PatchCache& cache)
      : cells_(plan, output), found_(cache.find(plan, cells_)) {}

  [[nodiscard]] std::uint64_t epoch() const { return found_.epoch; }

  [[nodiscard]] std::shared_ptr<const Patch> of(const Rect& cell) const {
    const auto index = [](const std::vector<Span>& spans, Span span) {
      return std::partition_point(spans.begin(), spans.end(),
                                  [&](Span other) { return other.begin < span.begin; }) -
             spans.begin();
    };
    return found_.patches[(index(cells_.rows, cell.y) * cells_.columns.size()) +
                          index(cells_.columns, cell.x)];
  }

  [[nodiscard]] Rect missing() const {
    Rect missing;
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      if (!found_.patches[i]) missing = hull(missing, cells_[i]);
    }
    return missing;
  }

 private:
  Cells cells_;
  PatchCache::Found found_;
};

Patches gather_patches(const Plan& plan, const Field& input, const Cells& cells,
                       const PromisedPatches& promised, const Machinery& machinery) {
  PatchCache::Found found = machinery.cache.find(plan, cells);
  found.epoch = promised.epoch();  // a change since then makes the promised patches stale too
  std::vector<std::size_t> missing;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (!found.patches[i]) found.patches[i] = promised.of(cells[i]);
    if (!found.patches[i]) missing.push_back(i);
  }
  for_each_in_parallel(machinery.executor, missing, [&](std::size_t i) {
    found.patches[i] = std::make_shared<const Patch>(plan, input, cells[i], machinery.simd);
  });
  machinery.cache.store(cells, found);
  return std::move(found.patches);
}

}  // namespace

Rect input_required(const Plan& plan, const Rect& output, PatchCache& cache) {
  if (!plan.shrinks()) return input_reaching(plan, output);
  return hull(intersect(output, plan.input()), PromisedPatches(plan, output, cache).missing());
}

void render(const Plan& plan, const Source& source, const Sink& sink, const Rect& output,
            const Machinery& machinery) {
  const auto& [backend, executor, simd, cache] = machinery;
  const InputField input(plan, source, simd);
  const Finisher finisher(plan, source, sink, simd);
  if (!plan.shrinks()) {
    backend.run({plan, input, finisher, executor, simd}, output);
    return;
  }

  // Shrinking stays on the host for every backend: it costs less than the upload would.
  const PromisedPatches promised(plan, output, cache);
  for (const Rect& region : regions_of(plan, output)) {
    const Cells cells(plan, region);
    const Patches patches = gather_patches(plan, input, cells, promised, machinery);
    const SmallImage small_image(plan, cells, patches);
    backend.run({plan, small_image, finisher, executor, simd}, region);
  }
}

}  // namespace incgauss
