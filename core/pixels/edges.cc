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

Window::Window(const Boundary& boundary, Span wanted, Coord whole_limit)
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

Coord Window::position_of(Coord at) const {
  if (whole_period_) return boundary_.source_of(at).value_or(at);
  return std::clamp(at, stored_.begin, stored_.end - 1);
}

}  // namespace incgauss
