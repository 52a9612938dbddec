#include "core/sheets/resampling.h"

#include <cmath>

#include "core/uniform/grid.h"

namespace incgauss {
namespace {

// The samples of `level` that `finer` is enlarged from, and the taps.
std::pair<Span, Taps> enlarging(const Ladder& ladder, Span finer, int level) {
  const Ladder::Spacing& own = ladder.spacing(level);
  const Ladder::Spacing& below = ladder.spacing(ladder.below(level));
  const auto spline_at = [&](Coord at) {
    return Spline::at((below.origin + (static_cast<double>(at) * below.step) - own.origin) /
                      own.step);
  };
  const Coord first = spline_at(finer.begin).first;
  Taps taps;
  for (Coord at = finer.begin; at < finer.end; ++at) {
    const Spline spline = spline_at(at);
    taps.add(spline.first - first, spline.weights);
  }
  return {{first, first + taps.inputs}, taps};
}

struct AxisOfPatches {
  Span from;
  Span to;
  Taps taps;
};

AxisOfPatches side_by_side(const Ladder& ladder, const std::vector<Span>& cells, int level) {
  const int below = ladder.below(level);
  Taps taps;
  Coord inputs = 0;
  for (const Span cell : cells) {
    taps.append(ladder.patch_taps(cell, level), inputs);
    inputs += ladder.fed_by(cell, below).size();
  }
  return {Span{0, inputs}.shifted(ladder.fed_by(cells.front(), below).begin),
          Span{0, taps.size()}.shifted(ladder.fed_by(cells.front(), level).begin), std::move(taps)};
}

Taps joined(const Taps& first, const Taps& second) {
  Taps taps;
  std::vector<double> weights;
  for (const Taps::Output& output : second.outputs) {
    const std::span inputs(&first.outputs[output.first], output.count);
    const Coord begin = inputs.front().first;
    weights.assign(inputs.back().first + inputs.back().count - begin, 0);
    const float* share = &second.weights[output.first_weight];
    for (const Taps::Output& input : inputs) {
      for (int i = 0; i < input.count; ++i)
        weights[input.first - begin + i] += double{*share} * first.weights[input.first_weight + i];
      ++share;
    }
    taps.add(begin, weights);
  }
  return taps;
}

}  // namespace

void climb_by_spline(Ladder& ladder, double step, bool from_pixels) {
  const auto [extent, edges] = ladder.samples(0);
  const auto size = static_cast<double>(extent.size());
  const double count = std::ceil(size / step);
  const double fitted = is_periodic(edges) ? size / count : step;
  ladder.climb({Ladder::Weighting::kSpline, fitted, (fitted - 1) / 2, static_cast<Coord>(count),
                2 * fitted, 0, 0, from_pixels});
}

double sigma_left(const Ladder& ladder, int level, double sigma) {
  double variance = sigma * sigma;
  for (int finer = level; finer > 0; finer = ladder.below(finer))
    variance -= 2 * std::pow(ladder.spacing(finer).step, 2) / 3;
  return std::sqrt(variance) / ladder.spacing(level).step;
}

Resampling Resampling::onto(const PatchScheme& scheme, const Rect& samples, int level) {
  return {{scheme.x.under(samples.x, level), scheme.y.under(samples.y, level)},
          samples,
          scheme.x.taps_for(samples.x, level),
          scheme.y.taps_for(samples.y, level)};
}

Resampling Resampling::into_patch(const PatchScheme& scheme, const Rect& cells, int level) {
  AxisOfPatches x = side_by_side(scheme.x, split(cells.x, scheme.cell_width), level);
  AxisOfPatches y = side_by_side(scheme.y, split(cells.y, scheme.cell_height), level);
  return {{x.from, y.from}, {x.to, y.to}, std::move(x.taps), std::move(y.taps)};
}

Resampling Resampling::then(const Resampling& next) const {
  return {from, next.to, joined(x, next.x), joined(y, next.y)};
}

Resampling Resampling::back_to(const PatchScheme& scheme, const Rect& finer, int level) {
  auto [columns, x] = enlarging(scheme.x, finer.x, level);
  auto [rows, y] = enlarging(scheme.y, finer.y, level);
  return {{columns, rows}, finer, std::move(x), std::move(y)};
}

}  // namespace incgauss
