#include "core/patches/shrinker.h"

#include <stdexcept>

namespace incgauss {
namespace {

constexpr Coord kTallestRing = 3 * Feed::kBatch;

// Pixels are added while they are in the first-level cache.
Coord panel_width(int channels) { return kTileWidth * std::max(1, 4 / channels); }

// With more channels a tile's rows are long enough to be copied as quickly.
const Source* lender_of(const Field& input) {
  return input.channels() == 1 ? input.lender() : nullptr;
}

// Ragged ends and margins get panels of their own, so that only they need to be copied.
std::vector<Span> panels_of(const Field& input, Span pixels) {
  const Span inside = intersect(pixels, input.x().extent);
  const Span groups{round_up(inside.begin, Plane::kOverrun),
                    floor_div(inside.end, Plane::kOverrun) * Plane::kOverrun};
  const Coord width = panel_width(input.channels());
  if (lender_of(input) == nullptr || groups.empty()) return split(pixels, width);
  std::vector<Span> panels;
  for (const Span part : {Span{pixels.begin, groups.begin}, groups, Span{groups.end, pixels.end}})
    std::ranges::copy(split(part, width), std::back_inserter(panels));
  return panels;
}

// The batch that is handed out, and all that the last batch of pixels may begin beyond it.
Coord rows_held(const Taps& taps) {
  Coord most = 0;
  Coord begun = 0;
  for (Coord last = 0; last < taps.size(); ++last) {
    const Coord added = taps.outputs[last].first + taps.outputs[last].count + Feed::kBatch - 1;
    while (begun < taps.size() && taps.outputs[begun].first < added) ++begun;
    most = std::max(most, begun - last - 1);
  }
  return Feed::kBatch + round_up(most, Feed::kBatch);
}

}  // namespace

// A batch that is not whole may be read on beyond the ring's end.
Shrinker::Shrinker(const Field& input, Coord width, const Simd& simd)
    : input_(input),
      simd_(simd),
      channels_(input.channels()),
      panel_(panel_width(channels_) * channels_, kBatch),
      ring_((width * channels_) + Plane::kOverrun, kTallestRing + kBatch) {}

void Shrinker::begin(const Rect& pixels, const Taps& taps, Coord first_row) {
  ring_height_ = rows_held(taps);
  if (ring_height_ > kTallestRing) throw std::logic_error("a filter is too long to shrink by");
  pixels_ = pixels;
  panels_ = panels_of(input_, pixels.x);
  taps_ = &taps;
  first_row_ = first_row;
  // So a panel's sums end on a whole group of vectors, and do not overrun into the next one's.
  offset_ = floor_mod(pixels.x.begin * channels_, Plane::kOverrun);
  rows_added_ = finished_ = begun_ = 0;
}

Rows<float> Shrinker::sums_of(Coord output) const {
  return ring_.rows().from(floor_mod(first_row_ + output, ring_height_), offset_);
}

// `rows` begin so many samples `early`.
void Shrinker::add(decltype(Simd::resample_columns) loop, const Rect& rect, Coord early,
                   Rows<const float> rows, std::span<const Span> outputs) const {
  const Rect place = rect.shifted(-pixels_.x.begin, -pixels_.y.begin);
  for (const Span own : outputs) {
    loop(rows, place.y, sums_of(own.begin).from(0, (place.x.begin * channels_) - early),
         early + (place.x.size() * channels_),
         std::span(taps_->outputs).subspan(own.begin, own.size()), taps_->weights.data());
  }
}

// The sums are then made while the next pixels are on their way from memory.
bool Shrinker::add_lent(const Rect& rect, std::span<const Span> outputs) const {
  const Source* source = lender_of(input_);
  if (source == nullptr || intersect(rect, {input_.x().extent, input_.y().extent}) != rect)
    return false;
  bool is_lent = false;
  source->lend(rect, [&](std::span<const Source::Tile> tiles) {
    Coord suitable = 0;
    for (const Source::Tile& tile : tiles) {
      const Rect piece = intersect(tile.rect, rect);
      const bool has_whole_groups =
          piece.x.begin % Plane::kOverrun == 0 && piece.x.end % Plane::kOverrun == 0;
      if (piece.y == rect.y && has_whole_groups) suitable += piece.area();
    }
    is_lent = suitable == rect.area();
    if (!is_lent) return;
    for (const auto& [whole, rows] : tiles) {
      const Rect piece = intersect(whole, rect);
      add(simd_.resample_lent_columns, piece, 0,
          rows.as<const float>().part(whole, piece, channels_), outputs);
    }
  });
  return is_lent;
}

void Shrinker::add_copied(const Rect& rect, std::span<const Span> outputs) const {
  const Coord early = rect.x.begin == pixels_.x.begin ? offset_ : 0;
  input_.read(rect, panel_.rows().from(0, early));
  add(simd_.resample_columns, rect, early, panel_.rows(), outputs);
}

// Batches lie on the image, not on the strip, so a sum is split at the same rows in any chunk.
void Shrinker::add_next_pixels() {
  const Coord top = pixels_.y.begin + rows_added_;
  const Span batch{top, std::min(pixels_.y.end, round_up(top + 1, kBatch))};
  const Span inputs = batch.shifted(-pixels_.y.begin);
  const std::span outputs(taps_->outputs);
  while (begun_ < taps_->size() && outputs[begun_].first < inputs.end) ++begun_;
  const std::vector<Span> unwrapped = split(Span{finished_, begun_}, ring_height_, -first_row_);
  for (const Span panel : panels_) {
    if (!add_lent({panel, batch}, unwrapped)) add_copied({panel, batch}, unwrapped);
  }
  rows_added_ = inputs.end;
  while (finished_ < begun_ && outputs[finished_].first + outputs[finished_].count <= inputs.end)
    ++finished_;
}

Rows<const float> Shrinker::next(Span batch) {
  while (first_row_ + finished_ < batch.end) add_next_pixels();
  return sums_of(batch.begin - first_row_);
}

}  // namespace incgauss
