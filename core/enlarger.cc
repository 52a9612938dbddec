#include "core/enlarger.h"

#include <cmath>

namespace incgauss {
namespace {

// Sample rows are blurred this many at a time, and so up to one batch ahead of need.
constexpr Coord kBatch = 2 * Coord{kRowGroup};

Coord sample_rows_under(const Grid& grid, Coord rows) {
  return static_cast<Coord>(std::ceil(static_cast<double>(rows) / grid.step())) + kSplineTaps;
}

}  // namespace

Enlarger::Enlarger(const Plan& plan, const Field& small_image, const Rect& strip, Coord max_rows,
                   const Simd& simd)
    : simd_(simd),
      channels_(small_image.channels()),
      strip_(strip),
      samples_{plan.x.grid.samples_under(strip.x), plan.y.grid.samples_under(strip.y)},
      x_taps_(plan.x.grid.enlarge_taps(strip.x)),
      y_taps_(plan.y.grid.enlarge_taps(strip.y)),
      ring_height_(sample_rows_under(plan.y.grid, max_rows) + kBatch),
      ring_(strip.x.size() * channels_, ring_height_),
      convolver_(plan, small_image, samples_, ring_height_, simd),
      blurred_(samples_.x.size() * channels_, kBatch) {}

void Enlarger::advance(Span rows) {
  const Coord needed = y_taps_[rows.end - 1 - strip_.y.begin].first + kSplineTaps;
  const Span fresh{next_row_, std::min(round_up(needed, kBatch), samples_.y.size())};
  if (fresh.empty()) return;
  convolver_.advance(fresh.shifted(samples_.y.begin));
  for (const Span batch : split(fresh, kBatch)) {
    convolver_.produce({samples_.x, batch.shifted(samples_.y.begin)}, blurred_.rows());
    for (Coord row = 0; row < batch.size(); ++row) {
      simd_.enlarge_row(blurred_[row], ring_row(next_row_++), channels_, x_taps_);
    }
  }
}

void Enlarger::produce(const Rect& rect, Rows<float> to) const {
  const Coord offset = (rect.x.begin - strip_.x.begin) * channels_;
  for (Coord y = rect.y.begin; y < rect.y.end; ++y) {
    const SplineTap& tap = y_taps_[y - strip_.y.begin];
    std::array<const float*, kSplineTaps> around{};
    for (int i = 0; i < kSplineTaps; ++i) around[i] = ring_row(tap.first + i) + offset;
    simd_.enlarge_columns(around, to[y - rect.y.begin], rect.x.size() * channels_, tap);
  }
}

}  // namespace incgauss
