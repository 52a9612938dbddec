#include "opencl/stored_pixels.h"

#include <numeric>

#include "core/pixels/finisher.h"
#include "core/pixels/parallel.h"

namespace incgauss::opencl {

PackedAxis::PackedAxis(const Boundary& pixels, Span shown) : pixels_(pixels) {
  std::vector<Span> sources;
  for (const Span piece : pixels.pieces(shown)) sources.push_back(pixels.sources_of(piece));
  std::ranges::sort(sources, {}, &Span::begin);
  for (const Span span : sources) {
    if (span.empty()) continue;
    if (spans_.empty() || span.begin > spans_.back().end) spans_.push_back(span);
    spans_.back() = hull(spans_.back(), span);
  }
}

Coord PackedAxis::size() const {
  Coord sum = 0;
  for (const Span span : spans_) sum += span.size();
  return sum;
}

bool PackedAxis::holds(const PackedAxis& other) const {
  return std::ranges::all_of(other.spans_, [&](Span wanted) {
    return std::ranges::any_of(spans_, [&](Span own) { return intersect(own, wanted) == wanted; });
  });
}

cl_int PackedAxis::index_of(Coord at) const {
  const std::optional<Coord> source = pixels_.source_of(at);
  Coord before = 0;
  for (const Span span : spans_) {
    if (source && span.contains(*source)) return narrow(before + *source - span.begin);
    before += span.size();
  }
  return -1;
}

std::vector<cl_int> PackedAxis::map(Span shown) const {
  std::vector<cl_int> indices(shown.size());
  for (const Span piece : pixels_.pieces(shown)) {
    const auto own = std::span(indices).subspan(piece.begin - shown.begin, piece.size());
    if (pixels_.extent.contains(piece.begin)) {
      std::iota(own.begin(), own.end(), index_of(piece.begin));
      continue;
    }
    for (Coord i = 0; i < piece.size(); ++i) own[i] = index_of(piece.begin + i);
  }
  return indices;
}

void StoredPixels::upload(const BackendJob& job, Transfer& transfer) {
  const Format& format = job.source.format();
  const Rows<std::byte> rows{transfer.begin_upload(std::max<std::size_t>(1, bytes(format))),
                             x.size() * format.pixel_bytes()};
  std::vector<Rect> pieces;
  for (const Span down : y.spans()) {
    for (const Span across : x.spans()) {
      for (const Rect& piece : host_pieces({across, down})) pieces.push_back(piece);
    }
  }
  for_each_in_parallel(job.executor, pieces, [&](const Rect& piece) {
    read_stored(job.source, piece,
                rows.from(y.index_of(piece.y.begin),
                          Coord{x.index_of(piece.x.begin)} * format.pixel_bytes()));
  });
  memory = transfer.end_upload();
}

}  // namespace incgauss::opencl
