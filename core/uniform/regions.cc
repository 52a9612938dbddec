// Which input an output of the plain blur needs, and which output an input touches.
#include <cmath>

#include "core/uniform/blur_plan.h"

namespace incgauss {

Rect BlurPlan::input_reaching(const Rect& output) const {
  return {x.grid.pixels().sources_of(output.x.grown(x.reach)),
          y.grid.pixels().sources_of(output.y.grown(y.reach))};
}

Rect BlurPlan::reached_by(const Rect& input) const {
  return {x.grid.pixels().reached_by(input.x, x.reach, x.output),
          y.grid.pixels().reached_by(input.y, y.reach, y.output)};
}

std::vector<Cells> BlurPlan::cells_for(const PatchScheme& scheme, const Rect& output) const {
  if (!keeps_patches()) return {};
  return {Cells(scheme, 1, {output.x.grown(x.reach), output.y.grown(y.reach)})};
}

Rect BlurPlan::input_always_read(const Rect& output) const {
  return shrinks_far() && !stricter ? intersect(output, input()) : input_reaching(output);
}

std::vector<std::pair<const BlurPlan*, Rect>> BlurPlan::parts_of(const Rect& output) const {
  if (!stricter) return {{this, output}};
  const Rect interior = intersect(output, {input().x.grown(-x.reach), input().y.grown(-y.reach)});
  std::vector<std::pair<const BlurPlan*, Rect>> parts;
  if (!interior.empty()) parts.emplace_back(this, interior);
  for (const Rect& part : without({output}, interior)) parts.emplace_back(stricter.get(), part);
  return parts;
}

void BlurPlan::render(const HostPixels& pixels, const Rect& rect,
                      const RenderResources& resources) const {
  for (const auto& [own, part] : parts_of(rect)) run_on_backend(*own, pixels, part, resources);
}

std::vector<Rect> BlurPlan::regions_of(const Rect& output) const {
  // As much as the cache holds, with room for the patches' overlap. Wide regions make long runs.
  constexpr double kFloats = 0.8 * PatchCache::kDefaultBudget / sizeof(float);
  constexpr double kWidest = 2048;
  const double width = std::min(kWidest, static_cast<double>(output.x.size()) / x.grid.step());
  const double height = kFloats / rules.layout.channels() / std::max(1.0, width);
  const auto cut = [](const Grid& grid, double samples, Span span, Coord cell) {
    return split(span, round_up(std::llround(samples * grid.step()), cell),
                 floor_div(span.begin, cell) * cell);
  };
  std::vector<Rect> regions;
  for (const Span rows : cut(y.grid, height, output.y, kCellHeight)) {
    for (const Span columns : cut(x.grid, kWidest, output.x, cell_width(rules.layout.channels())))
      regions.push_back({columns, rows});
  }
  // Neighbours across the longer reach share the most patches, so they follow each other.
  if (y.reach > x.reach) {
    std::stable_sort(regions.begin(), regions.end(),
                     [](const Rect& a, const Rect& b) { return a.x.begin < b.x.begin; });
  }
  return regions;
}

}  // namespace incgauss
