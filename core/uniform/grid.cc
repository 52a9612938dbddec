#include "core/uniform/grid.h"

#include <cmath>

namespace incgauss {
namespace {

Coord sample_count(const Boundary& pixels, int step) {
  return std::max<Coord>(1, pixels.extent.size() / step);
}

}  // namespace

Spline Spline::at(double coarse_position) {
  const double whole = std::floor(coarse_position);
  const double t = coarse_position - whole;
  const double u = 1 - t;
  constexpr double kSixth = 1.0 / 6;
  return {static_cast<Coord>(whole) - 1,
          {kSixth * u * u * u, (4 * kSixth) - (t * t * (1 - (t / 2))),
           (4 * kSixth) - (u * u * (1 - (u / 2))), kSixth * t * t * t}};
}

double Grid::fitted_step(const Boundary& pixels, int step) {
  if (!is_periodic(pixels.edges)) return step;
  return static_cast<double>(pixels.extent.size()) /
         static_cast<double>(sample_count(pixels, step));
}

Grid::Grid(const Boundary& pixels, int step, double flank) : ladder_(pixels) {
  const double fitted = fitted_step(pixels, step);
  const Coord count = sample_count(pixels, step);
  const double origin =
      (static_cast<double>(pixels.extent.size() - 1) - (fitted * static_cast<double>(count - 1))) /
      2;
  ladder_.climb({fitted == 1 ? Ladder::Filter::kCopy : Ladder::Filter::kSpline, fitted, origin,
                 count, (flank > 0 ? 3 : 2) * fitted, 0, flank});
}

Spline Grid::spline_at(Coord pixel) const {
  if (step() == 1) return {pixel - pixels().extent.begin, {1, 0, 0, 0}};
  return Spline::at(ladder_.position_of(pixel, 1));
}

Span Grid::samples_under(Span pixels) const {
  return {spline_at(pixels.begin).first, spline_at(pixels.end - 1).first + kSplineTaps};
}

Taps Grid::enlarge_taps(Span pixels) const {
  const Coord first_sample = samples_under(pixels).begin;
  Taps taps;
  taps.outputs.reserve(pixels.size());
  taps.weights.reserve(pixels.size() * kSplineTaps);
  for (Coord pixel = pixels.begin; pixel < pixels.end; ++pixel) {
    const Spline spline = spline_at(pixel);
    taps.add(spline.first - first_sample, spline.weights);
  }
  return taps;
}

}  // namespace incgauss
