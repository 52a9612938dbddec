#include "core/leaps/leaps.h"

#include <cfloat>

namespace incgauss {
namespace {

// Between these heights, a step in nearness comes to count as a leap.
constexpr float kLowestLeap = 0.04F;
constexpr float kSureLeap = 0.1F;

// A leap may lie anywhere in its square, so doubt goes this many squares beyond the margin.
constexpr float kDoubtBeyondMargin = 1.75F;

// Pixels are interpolated between squares, so the neighbours of those in doubt need sides too.
constexpr float kSidesBeyondDoubt = 1.5F;

static_assert(Squares::kMostInMargin + kDoubtBeyondMargin + kSidesBeyondDoubt <= Leap::kReach);
static_assert(Leap::kReach + Squares::kMostInMargin <= kGroupSide);

// What the leaps around a square add up to.
struct SideSums {
  float weight = 0;
  float far = 0;
  float near = 0;
};

}  // namespace

// A square through which a leap runs.
struct LeapFinder::Rim {
  Coord x;
  Coord y;
  float far;
  float near;
  float strength;
};

// The extremes also take in the next pixel on the right and below, so that a leap between two
// squares belongs to one of them.
SquareValues<LeapFinder::Summary> LeapFinder::summarize(const Rect& rect,
                                                        const ReadNearness& read) const {
  const auto with_next = [&](const Rect& own) {
    return intersect(hull(own, own.shifted(1, 1)), squares_.image());
  };
  SquareValues<Summary> summaries(rect);
  const Span columns = with_next(squares_.pixels_of(rect)).x;
  const Plane nearness(columns.size(), squares_.side() + 1);
  std::vector<float> sums;
  std::vector<float> least;
  std::vector<float> greatest;
  for (Coord y = rect.y.begin; y < rect.y.end; ++y) {
    const Rect line = squares_.pixels_of({rect.x, {y, y + 1}});
    read(with_next(line), nearness.rows());
    sums.assign(columns.size(), 0);
    least.assign(columns.size(), FLT_MAX);
    greatest.assign(columns.size(), -FLT_MAX);
    for (Coord row = 0; row < with_next(line).y.size(); ++row) {
      const float* values = nearness[row];
      const float counts = row < line.y.size() ? 1 : 0;
      for (Coord i = 0; i < columns.size(); ++i) {
        sums[i] += counts * values[i];
        least[i] = std::min(least[i], values[i]);
        greatest[i] = std::max(greatest[i], values[i]);
      }
    }
    for (Coord x = rect.x.begin; x < rect.x.end; ++x) {
      const Rect own = squares_.pixels_of(square_at(x, y));
      const auto of = [&](const std::vector<float>& all, Span part) {
        return std::span(all).subspan(part.begin - columns.begin, part.size());
      };
      double sum = 0;
      for (const float column : of(sums, own.x)) sum += column;
      summaries.at(x, y) = {static_cast<float>(sum / static_cast<double>(own.area())),
                            std::ranges::min(of(least, with_next(own).x)),
                            std::ranges::max(of(greatest, with_next(own).x))};
    }
  }
  return summaries;
}

LeapFinder::Summary LeapFinder::around(const SquareValues<Summary>& summaries, Coord x, Coord y,
                                       Coord radius) {
  Summary all = summaries.at(x, y);
  for_each_square(square_at(x, y).grown(radius), [&](Coord column, Coord row) {
    all.least = std::min(all.least, summaries.at(column, row).least);
    all.greatest = std::max(all.greatest, summaries.at(column, row).greatest);
  });
  return all;
}

// A slope rises twice as much over twice the distance, while a leap does all its rising at once. So
// the rises within two distances tell how high the leap is.
std::vector<LeapFinder::Rim> LeapFinder::rims_in(const Rect& rect,
                                                 const SquareValues<Summary>& summaries) const {
  const Coord radius = std::llround(std::ceil(squares_.margin() / 2));
  // The image's border cuts the wider distance short first.
  const auto slope_share_at = [&](Coord x, Coord y) {
    const Rect close = squares_.pixels_of(square_at(x, y).grown(radius));
    const Rect wide = squares_.pixels_of(square_at(x, y).grown(2 * radius));
    const auto share = [](Span part, Span whole) {
      return static_cast<float>(part.size()) / static_cast<float>(whole.size());
    };
    return std::min(std::max(share(close.x, wide.x), share(close.y, wide.y)), 0.85F);
  };
  std::vector<Rim> rims;
  for_each_square(rect, [&](Coord x, Coord y) {
    const Summary& own = summaries.at(x, y);
    if (own.greatest - own.least < kLowestLeap / (4 * Squares::kMostInMargin)) return;
    const Summary wide = around(summaries, x, y, 2 * radius);
    const float middle = (wide.least + wide.greatest) / 2;
    if (own.least > middle || own.greatest < middle) return;
    const Summary close = around(summaries, x, y, radius);
    const float slope_share = slope_share_at(x, y);
    const float height =
        (close.greatest - close.least - (slope_share * (wide.greatest - wide.least))) /
        (1 - slope_share);
    if (height > kLowestLeap)
      rims.push_back({x, y, wide.least, wide.greatest, rise(height, kLowestLeap, kSureLeap)});
  });
  return rims;
}

SquareValues<Leap> LeapFinder::find(const Rect& rect, const ReadNearness& read) const {
  const SquareValues<Summary> summaries =
      summaries_.values(rect.grown(Leap::kReach + Squares::kMostInMargin),
                        [&](const Rect& group) { return summarize(group, read); });
  const float doubt_ends = squares_.margin() + kDoubtBeyondMargin;
  SquareValues<Leap> leaps(rect);
  SquareValues<SideSums> sums(rect);
  for (const Rim& rim : rims_in(intersect(rect.grown(Leap::kReach), squares_.all()), summaries)) {
    const Rect reached = square_at(rim.x, rim.y).grown(Leap::kReach);
    for_each_square(intersect(reached, rect), [&](Coord x, Coord y) {
      const auto squared =
          static_cast<float>(((x - rim.x) * (x - rim.x)) + ((y - rim.y) * (y - rim.y)));
      const float distance = std::sqrt(squared);
      if (distance > doubt_ends + kSidesBeyondDoubt) return;
      Leap& leap = leaps.at(x, y);
      leap.distance = std::min(leap.distance, distance);
      leap.doubt = std::max(leap.doubt, rim.strength * (doubt_ends - distance));
      // Where leaps meet, the high and the close ones have the say.
      const float say = (rim.near - rim.far) * (rim.near - rim.far) / (1 + squared);
      const float weight = rim.strength * say * say;
      SideSums& sum = sums.at(x, y);
      sum = {sum.weight + weight, sum.far + (weight * rim.far), sum.near + (weight * rim.near)};
    });
  }
  for_each_square(rect, [&](Coord x, Coord y) {
    Leap& leap = leaps.at(x, y);
    leap.nearness = summaries.at(x, y).mean;
    const SideSums& sum = sums.at(x, y);
    if (sum.weight == 0) return;
    leap.far = sum.far / sum.weight;
    leap.near = sum.near / sum.weight;
    // A flat square shows its own side's nearness better than the extremes around do. One that is
    // flat halfway up is a third thing, which must not be shared out between the other two.
    const Summary close = around(summaries, x, y, 1);
    const float flatness =
        rise((close.greatest - close.least) / (leap.near - leap.far), 0.2F, 0.1F);
    const float side = leap.side_of(leap.nearness);
    leap.doubt *= 1 - (flatness * rise(std::abs(side - 0.5F), 0.3F, 0.2F));
    float& own_side = side < 0.5F ? leap.far : leap.near;
    own_side = std::lerp(own_side, leap.nearness, flatness);
  });
  return leaps;
}

SquareValues<Leap> LeapFinder::at(const Rect& rect, const ReadNearness& read) const {
  return leaps_.values(rect, [&](const Rect& group) { return find(group, read); });
}

}  // namespace incgauss
