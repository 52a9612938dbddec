#include "core/uniform/regions.h"

#include <cmath>

namespace incgauss {

Rect input_reaching(const Plan& plan, const Rect& output) {
  return {plan.x.grid.pixels().sources_of(output.x.grown(plan.x.reach)),
          plan.y.grid.pixels().sources_of(output.y.grown(plan.y.reach))};
}

Rect output_reached(const Plan& plan, const Rect& input) {
  return {plan.x.grid.pixels().reached_by(input.x, plan.x.reach, plan.x.output),
          plan.y.grid.pixels().reached_by(input.y, plan.y.reach, plan.y.output)};
}

std::vector<Cells> cells_for(const Plan& plan, const Recipe& recipe, const Rect& output) {
  if (!plan.keeps_patches()) return {};
  return {Cells(recipe, 1, {output.x.grown(plan.x.reach), output.y.grown(plan.y.reach)})};
}

Rect input_always_read(const Plan& plan, const Rect& output) {
  return plan.shrinks_far() && !plan.near_edges ? intersect(output, plan.input())
                                                : input_reaching(plan, output);
}

std::vector<std::pair<const Plan*, Rect>> parts_of(const Plan& plan, const Rect& output) {
  if (!plan.near_edges) return {{&plan, output}};
  const Rect inside = intersect(output, plan.away_from_edges());
  if (inside.empty()) return {{plan.near_edges.get(), output}};
  std::vector<std::pair<const Plan*, Rect>> parts{{&plan, inside}};
  for (const Rect& rim : {Rect{output.x, {output.y.begin, inside.y.begin}},
                          Rect{output.x, {inside.y.end, output.y.end}},
                          Rect{{output.x.begin, inside.x.begin}, inside.y},
                          Rect{{inside.x.end, output.x.end}, inside.y}}) {
    if (!rim.empty()) parts.emplace_back(plan.near_edges.get(), rim);
  }
  return parts;
}

std::vector<Rect> regions_of(const Plan& plan, const Rect& output) {
  constexpr double kRegionSamples = 1536 * 1536;
  const double side = std::sqrt(kRegionSamples / plan.layout.channels());
  const auto cut = [side](const Grid& grid, Span span, Coord cell) {
    const Coord size = round_up(std::lround(side * grid.step()), cell);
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

}  // namespace incgauss
