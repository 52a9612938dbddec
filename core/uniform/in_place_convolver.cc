#include "core/uniform/in_place_convolver.h"

#include "core/pixels/finisher.h"

namespace incgauss {
namespace {

constexpr Coord kMostRows = kRowGroup + (2 * kLongestLent);
constexpr Coord kMostPixels = Finisher::kWidestPart + (2 * kLongestLent);
static_assert(Finisher::kRows <= kRowGroup);

}  // namespace

bool InPlaceConvolver::suits(const Plan& plan, const Field& field) {
  return field.lender() != nullptr && !plan.shrinks() &&
         std::max(plan.x.radius, plan.y.radius) <= kLongestLent;
}

InPlaceConvolver::InPlaceConvolver(const Plan& plan, const Field& field,
                                   std::span<const Source::Tile> tiles, Span band, const Simd& simd)
    : plan_(plan),
      field_(field),
      simd_(simd),
      reached_(band.grown(plan.y.radius)),
      copy_(kMostPixels * field.channels(), kMostRows),
      blurred_(kWidestVector + (kMostPixels * field.channels()), kRowGroup) {
  for (const auto& [whole, rows] : tiles) {
    const Rect rect = intersect(whole, plan.input());
    if (rect.empty()) continue;
    const Rows<const float> floats = rows.as<const float>().part(whole, rect, field.channels());
    Column& column = columns_[rect.x.end];
    column.pixels = rect.x;
    column.bytes_ahead = lookahead(floats.stride, kRowGroup);
    column.rows.resize(reached_.size() + kRowGroup - 1);
    // The last group of rows may be incomplete. Its surplus is computed and never used.
    for (Coord i = 0; i < std::ssize(column.rows); ++i) {
      const Coord y = std::min(reached_.begin + i, reached_.end - 1);
      if (rect.y.contains(y)) column.rows[i] = floats[y - rect.y.begin];
    }
  }
}

bool InPlaceConvolver::convolve_lent(const Column& column, const Rect& rect, Rows<float> to) const {
  const Coord radius = plan_.y.radius;
  const auto rows = std::span(column.rows)
                        .subspan(rect.y.begin - radius - reached_.begin, kRowGroup + (2 * radius));
  // Whole vectors, which must not overrun the tile.
  const int channels = field_.channels();
  const Coord samples = round_up(rect.x.size() * channels, kWidestVector);
  const Coord first = (rect.x.begin - column.pixels.begin) * channels;
  const Coord early = std::max<Coord>(0, first + samples - (column.pixels.size() * channels));
  if (early > first || std::ranges::find(rows, nullptr) != rows.end()) return false;
  return simd_.convolve_lent_columns(&rows[radius], first - early, to.from(0, -early), samples,
                                     plan_.y.kernel.float_weights(), column.bytes_ahead);
}

void InPlaceConvolver::convolve_copied(const Rect& rect, Rows<float> to) const {
  const Span reached = rect.y.grown(plan_.y.radius);
  field_.read({rect.x, reached}, copy_.rows());
  std::array<const float*, kMostRows> rows{};
  for (Coord i = 0; i < kMostRows; ++i) rows[i] = copy_[std::min(i, reached.size() - 1)];
  simd_.convolve_columns(&rows[plan_.y.radius], 0, to, rect.x.size() * field_.channels(),
                         rect.y.size(), plan_.y.kernel.float_weights());
}

// From left to right, so that each piece overwrites what the last one overran.
Rows<const float> InPlaceConvolver::produce(const Rect& rect, Rows<float> to, Sums sums) {
  const Rect wanted{rect.x.grown(plan_.x.radius), rect.y};
  const Rows<float> blurred = blurred_.rows().from(0, kWidestVector);
  for (Rect piece = wanted; !piece.empty(); piece.x = {piece.x.end, wanted.x.end}) {
    const auto next = columns_.upper_bound(piece.x.begin);
    const bool is_lent = next != columns_.end() && next->second.pixels.contains(piece.x.begin);
    if (next != columns_.end())
      piece.x.end = std::min(piece.x.end, is_lent ? next->first : next->second.pixels.begin);
    const Rows<float> own = blurred.part(wanted, piece, field_.channels());
    if (!is_lent || !convolve_lent(next->second, piece, own)) convolve_copied(piece, own);
  }
  simd_.convolve_short_rows(blurred, to, rect.x.size(), rect.y.size(), field_.channels(),
                            plan_.x.kernel.float_weights(), sums);
  return to;
}

}  // namespace incgauss
