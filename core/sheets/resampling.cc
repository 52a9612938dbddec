#include "core/sheets/resampling.h"

#include <cmath>

#include "core/patches/patch_maker.h"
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
  Taps x = side_by_side(scheme.x, cells.x, scheme.cell_width, level);
  Taps y = side_by_side(scheme.y, cells.y, scheme.cell_height, level);
  const auto place_on = [&](int own, Coord width, Coord height) {
    return Rect{{0, width}, {0, height}}.shifted(scheme.x.fed_by(cells.x, own).begin,
                                                 scheme.y.fed_by(cells.y, own).begin);
  };
  return {place_on(scheme.x.below(level), x.inputs, y.inputs), place_on(level, x.size(), y.size()),
          std::move(x), std::move(y)};
}

Resampling Resampling::then(const Resampling& next) const {
  return {from, next.to, joined(x, next.x), joined(y, next.y)};
}

Resampling Resampling::back_to(const PatchScheme& scheme, const Rect& finer, int level) {
  auto [columns, x] = enlarging(scheme.x, finer.x, level);
  auto [rows, y] = enlarging(scheme.y, finer.y, level);
  return {{columns, rows}, finer, std::move(x), std::move(y)};
}

void Resampling::enlarge(Rows<const float> in, Rows<float> wide, Rows<float> out,
                         const Simd& simd) const {
  if (!by_sample) by_sample.emplace(x, 1, simd.lanes);
  simd.enlarge_rows(in, wide, from.y.size(), *by_sample);
  simd.enlarge_columns(wide, kNoRing, out, to.x.size(), y.outputs, y.weights.data());
}

}  // namespace incgauss
