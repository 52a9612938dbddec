#include "core/uniform/regions.h"

#include <cmath>

#include "core/patches/patch_cache.h"

namespace incgauss {

Rect input_reaching(const BlurPlan& plan, const Rect& output) {
  return {plan.x.grid.pixels().sources_of(output.x.grown(plan.x.reach)),
          plan.y.grid.pixels().sources_of(output.y.grown(plan.y.reach))};
}

Rect output_reached(const BlurPlan& plan, const Rect& input) {
  return {plan.x.grid.pixels().reached_by(input.x, plan.x.reach, plan.x.output),
          plan.y.grid.pixels().reached_by(input.y, plan.y.reach, plan.y.output)};
}

std::vector<Cells> cells_for(const BlurPlan& plan, const PatchScheme& scheme, const Rect& output) {
  if (!plan.keeps_patches()) return {};
  return {Cells(scheme, 1, {output.x.grown(plan.x.reach), output.y.grown(plan.y.reach)})};
}

Rect input_always_read(const BlurPlan& plan, const Rect& output) {
  return plan.shrinks_far() && !plan.stricter ? intersect(output, plan.input())
                                              : input_reaching(plan, output);
}

std::vector<std::pair<const BlurPlan*, Rect>> parts_of(const BlurPlan& plan, const Rect& output) {
  if (!plan.stricter) return {{&plan, output}};
  std::vector<std::pair<const BlurPlan*, Rect>> parts;
  if (const Rect own = intersect(output, plan.interior()); !own.empty())
    parts.emplace_back(&plan, own);
  for (const Rect& rect : plan.border()) {
    if (const Rect part = intersect(rect, output); !part.empty())
      parts.emplace_back(plan.stricter.get(), part);
  }
  return parts;
}

std::vector<Rect> regions_of(const BlurPlan& plan, const Rect& output) {
  // As much as the cache holds, with room for the patches' overlap. Wide regions make long runs.
  constexpr double kFloats = 0.8 * PatchCache::kDefaultBudget / sizeof(float);
  constexpr double kWidest = 2048;
  const double width = std::min(kWidest, static_cast<double>(output.x.size()) / plan.x.grid.step());
  const double height = kFloats / plan.layout.channels() / std::max(1.0, width);
  const auto cut = [](const Grid& grid, double samples, Span span, Coord cell) {
    return split(span, round_up(std::llround(samples * grid.step()), cell),
                 floor_div(span.begin, cell) * cell);
  };
  std::vector<Rect> regions;
  for (const Span y : cut(plan.y.grid, height, output.y, kCellHeight)) {
    for (const Span x : cut(plan.x.grid, kWidest, output.x, cell_width(plan.layout.channels())))
      regions.push_back({x, y});
  }
  // Neighbours across the longer reach share the most patches, so they follow each other.
  if (plan.y.reach > plan.x.reach) {
    std::stable_sort(regions.begin(), regions.end(),
                     [](const Rect& a, const Rect& b) { return a.x.begin < b.x.begin; });
  }
  return regions;
}

}  // namespace incgauss
