// The extremes of rows.
#include <cfloat>

#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// The last vector of a row overlaps the one before it, so a sample may be visited twice.
template <typename Visit>
HWY_INLINE void for_each_vector(Rows<const float> rows, Coord samples, Coord height,
                                const Visit& visit) {
  for (Coord y = 0; y < height; ++y) {
    for (Coord x = 0; samples < kLanes && x < samples; ++x) visit(splat(rows[y][x]));
    for (Coord x = 0; samples >= kLanes && x < samples; x += kLanes)
      visit(load(rows[y] + HWY_MIN(x, samples - kLanes)));
  }
}

inline Range range(Rows<const float> rows, Coord samples, Coord height) {
  Vector low = splat(FLT_MAX);
  Vector high = splat(-FLT_MAX);
  for_each_vector(rows, samples, height, [&](Vector own) HWY_ATTR {
    low = hn::Min(low, own);
    high = hn::Max(high, own);
  });
  return {hn::GetLane(hn::MinOfLanes(Floats(), low)), hn::GetLane(hn::MaxOfLanes(Floats(), high))};
}

inline float least_magnitude(Rows<const float> rows, Coord samples, Coord height) {
  Vector least = splat(FLT_MAX);
  for_each_vector(rows, samples, height, [&](Vector own) HWY_ATTR {
    least = hn::Min(least, hn::IfThenElse(hn::Eq(own, splat(0)), splat(FLT_MAX), hn::Abs(own)));
  });
  return hn::GetLane(hn::MinOfLanes(Floats(), least));
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
