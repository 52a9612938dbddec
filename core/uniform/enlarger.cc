#include "core/uniform/enlarger.h"

namespace incgauss {
namespace {

constexpr Coord kBlurredRows = Convolver::kRows;

// Holds the samples under one call's rows, even at step 1, in whole groups.
constexpr Coord kRingHeight = round_up(Convolver::kRows + kSplineTaps, kRowGroup) + kRowGroup;

}  // namespace

Enlarger::Enlarger(const Plan& plan, const Field& small_image, const Rect& strip, const Simd& simd)
    : simd_(simd),
      channels_(small_image.channels()),
      strip_(strip),
      samples_{plan.x.grid.samples_under(strip.x), plan.y.grid.samples_under(strip.y)},
      x_taps_(plan.x.grid.enlarge_taps(strip.x)),
      y_taps_(plan.y.grid.enlarge_taps(strip.y)),
      convolver_(plan, small_image, samples_, simd),
      ring_(strip.x.size() * channels_, kRingHeight),
      produced_(strip.x.size() * channels_, Convolver::kRows) {}

float* Enlarger::ring_row(Coord sample_row) const { return ring_[sample_row % kRingHeight]; }

void Enlarger::widen_until(Coord sample_row) {
  for (; next_row_ < sample_row; next_row_ += kRowGroup) {
    if (next_row_ % kBlurredRows == 0) {
      const Span batch = Span{next_row_, next_row_ + kBlurredRows}.shifted(samples_.y.begin);
      blurred_ = convolver_.produce({samples_.x, intersect(batch, samples_.y)});
    }
    simd_.enlarge_rows(blurred_.from(next_row_ % kBlurredRows),
                       ring_.rows().from(next_row_ % kRingHeight), channels_, x_taps_);
  }
}

Rows<const float> Enlarger::produce(const Rect& rect) {
  widen_until(y_taps_[rect.y.end - 1 - strip_.y.begin].first + kSplineTaps);
  const Coord offset = (rect.x.begin - strip_.x.begin) * channels_;
  for (Coord y = rect.y.begin; y < rect.y.end; ++y) {
    const SplineTap& tap = y_taps_[y - strip_.y.begin];
    std::array<const float*, kSplineTaps> around{};
    for (int i = 0; i < kSplineTaps; ++i) around[i] = ring_row(tap.first + i) + offset;
    simd_.enlarge_columns(around, produced_[y - rect.y.begin], rect.x.size() * channels_, tap);
  }
  return produced_.rows();
}

}  // namespace incgauss
