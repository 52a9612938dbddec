#include "core/uniform/regions.h"

namespace incgauss {
namespace {

Span output_reached(const AxisPlan& axis, Span input) {
  const auto [extent, edges] = axis.grid.pixels();
  Span reached = input.grown(axis.reach);
  const Span inside = intersect(input, extent);
  if (!is_periodic(edges) || inside.empty()) return reached;
  if (axis.reach + axis.radius >= extent.size()) return hull(reached, axis.output);

  const auto reflected = [&](Coord edge) {
    return Span{(2 * edge) - inside.end, (2 * edge) - inside.begin};
  };
  const bool wraps = edges == Edges::kWrap;
  for (const Span copy : {wraps ? inside.shifted(-extent.size()) : reflected(extent.begin),
                          wraps ? inside.shifted(extent.size()) : reflected(extent.end)}) {
    reached = hull(reached, intersect(copy.grown(axis.reach), axis.output));
  }
  return reached;
}

}  // namespace

Rect input_reaching(const Plan& plan, const Rect& output) {
  return {plan.x.grid.pixels().sources_of(output.x.grown(plan.x.reach)),
          plan.y.grid.pixels().sources_of(output.y.grown(plan.y.reach))};
}

Rect output_reached(const Plan& plan, const Rect& input) {
  return {output_reached(plan.x, input.x), output_reached(plan.y, input.y)};
}

std::vector<Span> cells_reaching(const AxisPlan& axis, Span output, Coord size) {
  const Boundary& pixels = axis.grid.pixels();
  std::vector<Span> cells;
  for (const Span piece : pixels.pieces(output.grown(axis.reach))) {
    const Span sources = pixels.sources_of(piece);
    if (sources.empty()) continue;
    const Span whole_cells{floor_div(sources.begin, size) * size, round_up(sources.end, size)};
    for (const Span cell : split(intersect(whole_cells, pixels.extent), size)) {
      cells.push_back(cell);
    }
  }
  std::sort(cells.begin(), cells.end(), [](Span a, Span b) { return a.begin < b.begin; });
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

}  // namespace incgauss
