#include "core/lens/stamp.h"

namespace incgauss {

Stamp::Stamp(const ApertureShape& shape, const Key& key) {
  constexpr int kLinesOfRow = 8;
  constexpr double kFull = 256;
  const auto in_samples = [](int quarters) { return static_cast<double>(quarters) / kQuarters; };
  const Point radius{in_samples(key.radius_x), in_samples(key.radius_y)};
  const Point centre{in_samples(key.x), in_samples(key.y)};
  const auto around = [&](double own) {
    return Span{0, 1}.grown(std::lround(std::ceil(own * shape.reach())));
  };
  rect = {around(radius.x), around(radius.y)};

  std::vector<double> exact(rect.x.size() + 1);
  for (Coord y = rect.y.begin; y < rect.y.end; ++y) {
    for (int line = 0; line < kLinesOfRow; ++line) {
      const double down =
          (static_cast<double>(y) + ((line + 0.5) / kLinesOfRow) - centre.y) / radius.y;
      const double half = radius.x * shape.half_width(down);
      for (const double side : {-1, 1}) {
        const double place = centre.x + (side * half) - static_cast<double>(rect.x.begin);
        const auto column = static_cast<std::size_t>(place);
        const double later = place - static_cast<double>(column);
        exact[column] -= side * (1 - later) / kLinesOfRow;
        exact[column + 1] -= side * later / kLinesOfRow;
      }
    }
    double covered = 0;
    double before = 0;
    for (int x = 0; x < std::ssize(exact); ++x) {
      covered += exact[x];
      const double rounded = exact[x] == 0 ? before : std::round(covered * kFull) / kFull;
      if (rounded != before)
        rises.push_back({static_cast<std::int32_t>(y * kSumsOfRow),
                         static_cast<std::int32_t>(rect.x.begin + x), rounded - before});
      area += before = rounded;
      exact[x] = 0;
    }
    starts.push_back(rises.size());
  }
}

}  // namespace incgauss
