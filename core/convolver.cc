#include "core/convolver.h"

namespace incgauss {
namespace {

// Rows are loaded in batches: few enough to stay in the cache, enough to pay for finding the tiles.
constexpr Coord kLoadSamples = 32 * Coord{1024};

Coord padded_width(const Plan& plan, Span columns) {
  return columns.grown(plan.x.kernel.radius()).size() * plan.layout.channels();
}

Coord rows_spanned(const Plan& plan, Coord rows) {
  return rows + (2 * Coord{plan.y.kernel.radius()});
}

}  // namespace

Convolver::Convolver(const Plan& plan, const Field& field, const Rect& strip, Coord max_rows,
                     const Simd& simd)
    : plan_(plan),
      field_(field),
      simd_(simd),
      columns_(strip.x),
      window_(field.y(), strip.y.grown(plan.y.kernel.radius()), rows_spanned(plan, max_rows)),
      ring_height_(std::min(window_.stored().size(), rows_spanned(plan, max_rows))),
      ring_(strip.x.size() * field.channels(), ring_height_),
      load_height_(std::clamp<Coord>(kLoadSamples / padded_width(plan, strip.x), 1, ring_height_)),
      loaded_(padded_width(plan, strip.x), load_height_),
      next_position_(window_.stored().begin) {}

float* Convolver::ring_row(Coord position) const {
  return ring_[(position - window_.stored().begin) % ring_height_];
}

void Convolver::advance(Span rows) {
  const Coord x_radius = plan_.x.kernel.radius();
  const int channels = field_.channels();
  const Span spanned = rows.grown(plan_.y.kernel.radius());
  const Coord end =
      window_.is_whole_period() ? window_.stored().end : window_.position_of(spanned.end - 1) + 1;
  while (next_position_ < end) {
    const Span batch{next_position_, std::min(end, next_position_ + load_height_)};
    field_.read({columns_.grown(x_radius), batch}, loaded_.rows());
    for (Coord row = 0; row < batch.size(); ++row) {
      simd_.convolve_row(loaded_[row] + (x_radius * channels), ring_row(next_position_++),
                         columns_.size() * channels, channels, plan_.x.kernel.float_weights());
    }
  }

  rows_ = rows;
  row_pointers_.clear();
  for (Coord y = spanned.begin; y < spanned.end; ++y) {
    row_pointers_.push_back(ring_row(window_.position_of(y)));
  }
  // The last group of rows may be incomplete. Its surplus is computed and never used.
  row_pointers_.resize(row_pointers_.size() + kRowGroup - 1, row_pointers_.back());
}

void Convolver::produce(const Rect& rect, Rows<float> to) const {
  const int channels = field_.channels();
  simd_.convolve_columns(&row_pointers_[rect.y.begin - rows_.begin + plan_.y.kernel.radius()],
                         (rect.x.begin - columns_.begin) * channels, to, rect.x.size() * channels,
                         rect.y.size(), plan_.y.kernel.float_weights());
}

}  // namespace incgauss
