#include "core/uniform/enlarger.h"

namespace incgauss {

static_assert(SampleTaps::kTaps == kSplineTaps);

Enlarger::Enlarger(const BlurPlan& plan, Convolver& convolver, const Rect& strip, const Simd& simd)
    : simd_(simd),
      channels_(plan.rules.layout.channels()),
      strip_(strip),
      samples_(plan.samples_under(strip)),
      y_taps_(plan.y.grid.enlarge_taps(strip.y)),
      convolver_(convolver),
      ring_(strip.x.size() * channels_, kRingHeight),
      blurred_(samples_.x.size() * channels_, Convolver::kRows) {
  if (plan.x.grid.step() > 1)
    x_taps_.emplace(plan.x.grid.enlarge_taps(strip.x), channels_, kWidestVector);
}

void Enlarger::widen_until(Coord sample_row) {
  for (; next_row_ < sample_row; next_row_ += Convolver::kRows) {
    const Span batch = intersect(
        Span{next_row_, next_row_ + Convolver::kRows}.shifted(samples_.y.begin), samples_.y);
    const Rows<float> rows = ring_.rows().from(next_row_ % kRingHeight);
    convolver_.produce({samples_.x, batch}, x_taps_ ? blurred_.rows() : rows);
    if (x_taps_) simd_.enlarge_rows(blurred_.rows(), rows, batch.size(), *x_taps_);
  }
}

Rows<const float> Enlarger::produce(const Rect& rect, Rows<float> to) {
  const auto rows =
      std::span(y_taps_.outputs).subspan(rect.y.begin - strip_.y.begin, rect.y.size());
  widen_until(rows.back().first + rows.back().count);
  simd_.enlarge_columns(ring_.rows().from(0, (rect.x.begin - strip_.x.begin) * channels_),
                        kRingHeight, to, rect.x.size() * channels_, rows, y_taps_.weights.data());
  return to;
}

}  // namespace incgauss
