#include "core/pixels/edges.h"

namespace incgauss {

std::optional<Coord> Boundary::source_of(Coord at) const {
  if (extent.contains(at)) return at;
  const Coord size = extent.size();
  switch (edges) {
    case Edges::kClamp:
      return std::clamp(at, extent.begin, extent.end - 1);
    case Edges::kWrap:
      return extent.begin + floor_mod(at - extent.begin, size);
    case Edges::kMirror: {
      const Coord phase = floor_mod(at - extent.begin, 2 * size);
      return extent.begin + std::min(phase, (2 * size) - 1 - phase);
    }
    default:
      return std::nullopt;
  }
}

std::vector<Span> Boundary::pieces(Span span) const {
  std::vector<Span> result;
  for (const Span part : {intersect(span, {span.begin, extent.begin}), intersect(span, extent),
                          intersect(span, {extent.end, span.end})}) {
    if (part.empty()) continue;
    if (is_periodic(edges) && part.size() < extent.size()) {
      for (const Span piece : split(part, extent.size(), extent.begin)) result.push_back(piece);
    } else {
      result.push_back(part);
    }
  }
  return result;
}

Span Boundary::sources_of(Span span) const {
  Span sources;
  for (const Span piece : pieces(span)) {
    if (is_periodic(edges) && piece.size() >= extent.size()) return extent;
    // Within such a piece the mapping is monotonic.
    for (const Coord at : {piece.begin, piece.end - 1}) {
      if (const auto source = source_of(at)) sources = hull(sources, {*source, *source + 1});
    }
  }
  return sources;
}

std::vector<Span> Boundary::cells_showing_in(Span span, Coord size) const {
  std::vector<Span> cells;
  for (const Span piece : pieces(span)) {
    const Span sources = sources_of(piece);
    if (sources.empty()) continue;
    const Span whole_cells{floor_div(sources.begin, size) * size, round_up(sources.end, size)};
    for (const Span cell : split(intersect(whole_cells, extent), size)) cells.push_back(cell);
  }
  std::sort(cells.begin(), cells.end(), [](Span a, Span b) { return a.begin < b.begin; });
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

Span Boundary::reached_by(Span input, Coord reach, Span output) const {
  Span reached = input.grown(reach);
  const Span inside = intersect(input, extent);
  if (!is_periodic(edges) || inside.empty()) return reached;
  if (reach + (output.end - extent.end) >= extent.size()) return hull(reached, output);

  const auto reflected = [&](Coord edge) {
    return Span{(2 * edge) - inside.end, (2 * edge) - inside.begin};
  };
  const bool wraps = edges == Edges::kWrap;
  for (const Span copy : {wraps ? inside.shifted(-extent.size()) : reflected(extent.begin),
                          wraps ? inside.shifted(extent.size()) : reflected(extent.end)}) {
    reached = hull(reached, intersect(copy.grown(reach), output));
  }
  return reached;
}

StoredSpan::StoredSpan(const Boundary& boundary, Span wanted, Coord whole_limit)
    : boundary_(boundary),
      whole_period_(is_periodic(boundary.edges) &&
                    boundary.extent.size() <= std::min(whole_limit, wanted.size())),
      stored_(wanted) {
  if (whole_period_) {
    stored_ = boundary.extent;
  } else if (!is_periodic(boundary.edges)) {
    // One position on each side stands for all that lie beyond it.
    const Span limit = boundary.extent.grown(1);
    stored_ = {std::clamp(wanted.begin, limit.begin, limit.end - 1),
               std::clamp(wanted.end, limit.begin + 1, limit.end)};
  }
}

Coord StoredSpan::position_of(Coord at) const {
  if (whole_period_) return boundary_.source_of(at).value_or(at);
  return std::clamp(at, stored_.begin, stored_.end - 1);
}

}  // namespace incgauss
