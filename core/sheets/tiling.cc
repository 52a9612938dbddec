#include "core/sheets/tiling.h"

#include <cmath>

#include "core/base/rows.h"

namespace incgauss {
namespace {

// The first of some equal pieces that cover `span` and are cut between the host's tiles. They are
// as long as `fits` allows.
Span first_piece(Span span, const auto& fits) {
  static_assert(kTileWidth == kTileHeight);
  const Coord begin = floor_div(span.begin, kTileWidth) * kTileWidth;
  Coord longest = kTileWidth;
  while (begin + longest < span.end && fits(longest + kTileWidth)) longest += kTileWidth;
  if (begin + longest >= span.end) return span;
  const Coord count = ceil_div(span.end - begin, longest);
  return {begin, begin + round_up(ceil_div(span.end - begin, count), kTileWidth)};
}

}  // namespace

Tiling Tiling::for_device(const Rect& output, Coord margin, SheetCounts counts, Coord samples) {
  const Span x = first_piece(output.x, [&](Coord width) {
    return counts.samples(width, std::min(width, output.y.size()), margin) <= samples;
  });
  const Span y = first_piece(
      output.y, [&](Coord height) { return counts.samples(x.size(), height, margin) <= samples; });
  const auto block_side = static_cast<Coord>(std::sqrt(samples / counts.samples(1, 1, 0)));
  return {{x, y}, margin, true, block_side};
}

}  // namespace incgauss
