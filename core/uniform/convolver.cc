#include "core/uniform/convolver.h"

namespace incgauss {
namespace {

// Rows are loaded in batches: few enough to stay in the cache, enough to pay for finding the tiles.
constexpr Coord kBatch = kWidestVector;

}  // namespace

Coord Convolver::rows_held(const Plan& plan) {
  return round_up(kRows + kBatch + (2 * Coord{plan.y.kernel.radius()}), kBatch);
}

Convolver::Convolver(const Plan& plan, const Field& field, const Rect& strip, const Simd& simd)
    : plan_(plan),
      field_(field),
      simd_(simd),
      strip_(strip),
      window_(field.y(), strip.y.grown(plan.y.kernel.radius()), rows_held(plan) - kBatch),
      ring_height_(std::min(round_up(window_.stored().size(), kBatch) + kBatch, rows_held(plan))),
      ring_(strip.x.size() * field.channels(), ring_height_ + kBatch),
      loaded_(strip.x.grown(plan.x.kernel.radius()).size() * field.channels(), kBatch),
      turned_(turned_samples(strip.x.grown(plan.x.kernel.radius()).size(), field.channels()), 1),
      produced_(strip.x.size() * field.channels(), kRows),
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
  const Coord radius = plan_.x.kernel.radius();
  const int channels = field_.channels();
  while (next_position_ < position) {
    const Span batch{next_position_,
                     std::min(window_.stored().end, round_up(next_position_ + 1, kBatch))};
    field_.read({strip_.x.grown(radius), batch}, loaded_.rows());
    simd_.convolve_rows(loaded_.rows(), {ring_row(batch.begin), ring_.rows().stride},
                        strip_.x.size(), batch.size(), channels, plan_.x.kernel.float_weights(),
                        turned_[0]);
    next_position_ = batch.end;
  }
}

Rows<const float> Convolver::produce(const Rect& rect) {
  const Coord radius = plan_.y.kernel.radius();
  const int channels = field_.channels();
  load_until(window_.is_whole_period() ? window_.stored().end
                                       : window_.position_of(rect.y.end - 1 + radius) + 1);
  simd_.convolve_columns(&row_pointers_[rect.y.begin - strip_.y.begin + radius],
                         (rect.x.begin - strip_.x.begin) * channels, produced_.rows(),
                         rect.x.size() * channels, rect.y.size(), plan_.y.kernel.float_weights());
  return produced_.rows();
}

}  // namespace incgauss
