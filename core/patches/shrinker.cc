#include "core/patches/shrinker.h"

#include <stdexcept>

namespace incgauss {
namespace {

constexpr Coord kTallestRing = 3 * Feed::kBatch;

// Pixels are added while they are in the first-level cache.
Coord panel_width(int channels) { return kTileWidth * std::max(1, 4 / channels); }

// The ring must hold the batch of sums that is handed out, and all later sums that the pixels read
// so far have begun.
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

// The ring has spare rows, since a reader takes a whole batch even where the last one is shorter.
Shrinker::Shrinker(const ExtendedImage& input, Coord width, const Simd& simd)
    : input_(input),
      simd_(simd),
      channels_(input.channels()),
      panel_(panel_width(channels_) * channels_, kBatch),
      ring_((width * channels_) + Plane::kOverrun, kTallestRing + kBatch) {}

void Shrinker::begin(const Rect& pixels, const Taps& taps, Coord first_row) {
  ring_height_ = rows_held(taps);
  if (ring_height_ > kTallestRing) throw std::logic_error("a filter is too long to shrink by");
  pixels_ = pixels;
  taps_ = &taps;
  first_row_ = first_row;
  // With this offset, a panel's sums end on a whole group of vectors, and do not overrun the next
  // one's.
  offset_ = floor_mod(pixels.x.begin * channels_, Plane::kOverrun);
  rows_added_ = finished_ = begun_ = 0;
}

Rows<float> Shrinker::sums_of(Coord output) const {
  return ring_.rows().from(floor_mod(first_row_ + output, ring_height_), offset_);
}

// Batches are counted from the image's origin, so that a sum rounds alike in any chunk.
void Shrinker::add_next_pixels() {
  const Coord top = pixels_.y.begin + rows_added_;
  const Span batch{top, std::min(pixels_.y.end, round_up(top + 1, kBatch))};
  const Span inputs = batch.shifted(-pixels_.y.begin);
  const std::span outputs(taps_->outputs);
  while (begun_ < taps_->size() && outputs[begun_].first < inputs.end) ++begun_;
  const std::vector<Span> unwrapped = split(Span{finished_, begun_}, ring_height_, -first_row_);
  for (const Span panel : split(pixels_.x, panel_width(channels_))) {
    const Coord early = panel.begin == pixels_.x.begin ? offset_ : 0;
    input_.read({panel, batch}, panel_.rows().from(0, early));
    const Coord first = ((panel.begin - pixels_.x.begin) * channels_) - early;
    for (const Span own : unwrapped) {
      simd_.resample_columns(panel_.rows(), inputs, sums_of(own.begin).from(0, first),
                             early + (panel.size() * channels_),
                             outputs.subspan(own.begin, own.size()), taps_->weights.data());
    }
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
