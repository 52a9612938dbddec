#include "core/patches/shrinker.h"

#include <stdexcept>

namespace incgauss {
namespace {

// The batch that is handed out, and all that the last batch of pixels may begin beyond it.
constexpr Coord kRowsHeld = 3 * Feed::kBatch;

}  // namespace

Shrinker::Shrinker(const Field& input, Coord width, const Simd& simd)
    : simd_(simd),
      channels_(input.channels()),
      feed_(input, width),
      sums_((width * channels_) + kWidestVector, kRowsHeld),
      turned_(turned_samples(width, channels_), 1),
      shrunk_(width * channels_, kBatch) {}

void Shrinker::begin(const Rect& pixels, const Taps* x, const Taps& y) {
  feed_.begin(pixels.x);
  pixels_ = pixels;
  x_ = x;
  y_ = &y;
  offset_ = FieldFeed::offset_for(pixels.x.begin, channels_);
  rows_added_ = first_held_ = handed_out_ = finished_ = begun_ = 0;
}

// Batches lie on the image, not on the strip, so a sum is split at the same rows in any chunk.
void Shrinker::add_next_pixels() {
  const Coord top = pixels_.y.begin + rows_added_;
  const Span batch{top, std::min(pixels_.y.end, round_up(top + 1, kBatch))};
  const Span inputs = batch.shifted(-pixels_.y.begin);
  const std::span outputs(y_->outputs);
  while (begun_ < y_->size() && outputs[begun_].first < inputs.end) ++begun_;
  if (begun_ - first_held_ > kRowsHeld) throw std::logic_error("a filter is too long to shrink by");
  simd_.resample_columns(feed_.next(batch).from(0, -offset_), inputs,
                         sums_.rows().from(finished_ - first_held_),
                         offset_ + (pixels_.x.size() * channels_),
                         outputs.subspan(finished_, begun_ - finished_), y_->weights.data());
  rows_added_ = inputs.end;
  while (finished_ < begun_ && outputs[finished_].first + outputs[finished_].count <= inputs.end)
    ++finished_;
}

// Columns go first: they need no turning, and the rows that remain are few.
Rows<const float> Shrinker::next(Span batch) {
  const Rows<float> sums = sums_.rows().from(0, offset_);
  copy_rows(sums.from(handed_out_ - first_held_), sums, pixels_.x.size() * channels_,
            begun_ - handed_out_);
  first_held_ = handed_out_;
  handed_out_ += batch.size();
  while (finished_ < handed_out_) add_next_pixels();
  if (x_ == nullptr) return sums;
  simd_.resample_rows(sums, shrunk_.rows(), batch.size(), channels_, *x_, turned_[0]);
  return shrunk_.rows();
}

}  // namespace incgauss
