#include "core/uniform/convolver.h"

namespace incgauss {

constexpr Coord kBatch = Feed::kBatch;

Coord Convolver::rows_held(const BlurPlan& plan) {
  return round_up(kRows + kBatch + (2 * Coord{plan.y.kernel.radius()}), kBatch);
}

StoredSpan Convolver::window_for(const BlurPlan& plan, const Boundary& rows, Span strip) {
  return {rows, strip.grown(plan.y.kernel.radius()), rows_held(plan) - kBatch};
}

Convolver::Convolver(const BlurPlan& plan, Feed& feed, const Taps* shrinking,
                     const StoredSpan& window, const Rect& strip, const Simd& simd)
    : plan_(plan),
      feed_(feed),
      shrinking_(shrinking),
      simd_(simd),
      channels_(plan.rules.layout.channels()),
      strip_(strip),
      window_(window),
      ring_height_(std::min(round_up(window_.stored().size(), kBatch) + kBatch, rows_held(plan))),
      ring_(strip.x.size() * channels_, ring_height_ + kBatch),
      turned_(turned_samples(strip.x.grown(plan.x.kernel.radius()).size(), channels_) +
                  (shrinking != nullptr ? turned_samples(shrinking->inputs, channels_) : 0),
              1),
      next_position_(window_.stored().begin) {
  const Span reached = strip.y.grown(plan.y.kernel.radius());
  for (Coord y = reached.begin; y < reached.end; ++y) {
    row_pointers_.push_back(ring_row(window_.position_of(y)));
  }
  // The last group of rows may be incomplete. Its surplus is computed and never used.
  row_pointers_.resize(row_pointers_.size() + kRowGroup - 1, row_pointers_.back());
}

float* Convolver::ring_row(Coord position) const {
  return ring_[floor_mod(position, ring_height_)];  // so that no batch wraps around
}

void Convolver::load_until(Coord position) {
  while (next_position_ < position) {
    const Span batch{next_position_,
                     std::min(window_.stored().end, round_up(next_position_ + 1, kBatch))};
    const Rows<const float> in = feed_.next(batch);
    const Rows<float> out{ring_row(batch.begin), ring_.rows().stride};
    const std::vector<float>& weights = plan_.x.kernel.float_weights();
    if (shrinking_ != nullptr) {
      simd_.shrink_and_convolve_rows(in, out, batch.size(), channels_, *shrinking_, weights,
                                     turned_[0]);
    } else {
      simd_.convolve_rows(in, out, strip_.x.size(), batch.size(), channels_, weights, turned_[0]);
    }
    next_position_ = batch.end;
  }
}

Rows<const float> Convolver::produce(const Rect& rect, Rows<float> to) {
  const Coord radius = plan_.y.kernel.radius();
  load_until(window_.is_whole_period() ? window_.stored().end
                                       : window_.position_of(rect.y.end - 1 + radius) + 1);
  const float* const* rows = &row_pointers_[rect.y.begin - strip_.y.begin + radius];
  const Coord offset = (rect.x.begin - strip_.x.begin) * channels_;
  const Coord samples = rect.x.size() * channels_;
  simd_.convolve_columns(rows, offset, to, samples, rect.y.size(), plan_.y.kernel.float_weights());
  return to;
}

}  // namespace incgauss
