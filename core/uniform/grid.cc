#include "core/uniform/grid.h"

#include <cmath>

namespace incgauss {

Spline Spline::at(double coarse_position) {
  const double whole = std::floor(coarse_position);
  const double t = coarse_position - whole;
  const double u = 1 - t;
  constexpr double kSixth = 1.0 / 6;
  return {static_cast<Coord>(whole) - 1,
          {kSixth * u * u * u, (4 * kSixth) - (t * t * (1 - (t / 2))),
           (4 * kSixth) - (u * u * (1 - (u / 2))), kSixth * t * t * t}};
}

Grid::Grid(const Boundary& pixels, double step, double flank) : ladder_(pixels) {
  Coord count =
      std::max<Coord>(1, static_cast<Coord>(static_cast<double>(pixels.extent.size()) / step));
  // Samples then lie a quarter of a pixel off, where the spline's weights still sum to 1.
  if (step != std::round(step) && !is_periodic(pixels.edges)) count = round_up(count, 2);
  const double fitted = is_periodic(pixels.edges)
                            ? static_cast<double>(pixels.extent.size()) / static_cast<double>(count)
                            : step;
  const double origin =
      (static_cast<double>(pixels.extent.size() - 1) - (fitted * static_cast<double>(count - 1))) /
      2;
  ladder_.climb({fitted == 1 ? Ladder::Weighting::kCopy : Ladder::Weighting::kSpline, fitted,
                 origin, count, (flank > 0 ? 3 : 2) * fitted, 0, flank});
}

Spline Grid::spline_at(Coord pixel) const {
  if (step() == 1) return {pixel - pixels().extent.begin, {1, 0, 0, 0}};
  return Spline::at(ladder_.position_of(pixel, 1));
}

std::vector<double> Grid::phases() const {
  constexpr int kEnough = 8;                                // errors vary smoothly with the phase
  const int cycles = step() == std::round(step()) ? 1 : 2;  // of the grid, until pixels repeat
  const double period = cycles * step();
  const bool are_few = period < kEnough && period == std::round(period);
  const int count = are_few ? static_cast<int>(period) : kEnough;
  const double origin = cycles * ladder_.spacing(1).origin;
  const double first = are_few ? origin - std::floor(origin) : 0;
  std::vector<double> phases(count);
  for (int i = 0; i < count; ++i) phases[i] = (first + i) / count;
  return phases;
}

Span Grid::samples_under(Span pixels) const {
  return {spline_at(pixels.begin).first, spline_at(pixels.end - 1).first + taps_to_enlarge()};
}

Taps Grid::enlarge_taps(Span pixels) const {
  const Span samples = samples_under(pixels);
  const int count = taps_to_enlarge();
  Taps taps{std::vector<Taps::Output>(pixels.size()), std::vector<float>(pixels.size() * count),
            samples.size()};
  for (int i = 0; i < pixels.size(); ++i) {
    const Spline spline = spline_at(pixels.begin + i);
    taps.outputs[i] = {static_cast<std::int32_t>(spline.first - samples.begin), count, i * count};
    for (int tap = 0; tap < count; ++tap)
      taps.weights[(i * count) + tap] = static_cast<float>(spline.weights[tap]);
  }
  return taps;
}

}  // namespace incgauss
