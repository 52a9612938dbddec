#include "core/uniform/enlarger.h"

#include "core/pixels/finisher.h"

namespace incgauss {

static_assert(Enlarger::kRingHeight >= Convolver::kRows + Finisher::kRows + kSplineTaps);

Enlarger::Enlarger(const Plan& plan, Convolver& convolver, const Rect& strip, const Simd& simd)
    : simd_(simd),
      channels_(plan.layout.channels()),
      strip_(strip),
      samples_(plan.samples_under(strip)),
      x_taps_(plan.x.grid.step() > 1 ? std::optional(plan.x.grid.enlarge_taps(strip.x))
                                     : std::nullopt),
      y_taps_(plan.y.grid.enlarge_taps(strip.y)),
      convolver_(convolver),
      ring_(strip.x.size() * channels_, kRingHeight),
      turned_(turned_samples(samples_.x.size(), channels_), 1),
      produced_(strip.x.size() * channels_, Finisher::kRows) {}

void Enlarger::widen_until(Coord sample_row) {
  for (; next_row_ < sample_row; next_row_ += Convolver::kRows) {
    const Span batch = intersect(
        Span{next_row_, next_row_ + Convolver::kRows}.shifted(samples_.y.begin), samples_.y);
    const Rows<float> rows = ring_.rows().from(next_row_ % kRingHeight);
    if (x_taps_) {
      simd_.resample_rows(convolver_.produce({samples_.x, batch}), rows, batch.size(), channels_,
                          *x_taps_, turned_[0]);
    } else {
      convolver_.produce({samples_.x, batch}, rows);
    }
  }
}

Rows<const float> Enlarger::produce(const Rect& rect) {
  const auto rows =
      std::span(y_taps_.outputs).subspan(rect.y.begin - strip_.y.begin, rect.y.size());
  widen_until(rows.back().first + rows.back().count);
  const Coord samples = rect.x.size() * channels_;
  const Rows<float> produced{produced_[0], Plane::stride_for(samples)};
  simd_.enlarge_columns(ring_.rows().from(0, (rect.x.begin - strip_.x.begin) * channels_),
                        kRingHeight, produced, samples, rows, y_taps_.weights.data());
  return produced;
}

}  // namespace incgauss
