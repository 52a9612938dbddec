#include "core/uniform/grid.h"

#include <cmath>

namespace incgauss {
namespace {

Coord sample_count(const Boundary& pixels, int step) {
  return std::max<Coord>(1, pixels.extent.size() / step);
}

SplineTap make_tap(Coord pixel, const Spline& spline, Coord first_sample) {
  SplineTap tap{
      static_cast<std::int32_t>(pixel), static_cast<std::int32_t>(spline.first - first_sample), {}};
  for (int i = 0; i < kSplineTaps; ++i) tap.weights[i] = static_cast<float>(spline.weights[i]);
  return tap;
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

Grid::Grid(const Boundary& pixels, int step)
    : pixels_(pixels), step_(fitted_step(pixels, step)), count_(sample_count(pixels, step)) {
  leading_.first = spline_at(pixels.extent.begin).first;
  for (Coord outside = pixels.extent.begin - 1;; --outside) {
    const Spline spline = spline_at(outside);
    const Coord behind = leading_.first - spline.first;
    if (behind >= kSplineTaps) break;
    for (Coord i = behind; i < kSplineTaps; ++i) {
      leading_.weights[i - behind] += spline.weights[i] / step_;
    }
  }
  samples_ = {is_periodic(pixels.edges) ? Span{0, count_} : samples_fed_by(pixels.extent),
              pixels.edges};
}

Spline Grid::spline_at(Coord pixel) const {
  if (step_ == 1) return {pixel - pixels_.extent.begin, {1, 0, 0, 0}};
  const Coord from_middle = (2 * pixel) + 1 - pixels_.extent.begin - pixels_.extent.end;
  return Spline::at(((static_cast<double>(from_middle) / step_) + static_cast<double>(count_ - 1)) /
                    2);
}

Span Grid::samples_under(Span pixels) const {
  return {spline_at(pixels.begin).first, spline_at(pixels.end - 1).first + kSplineTaps};
}

std::vector<SplineTap> Grid::enlarge_taps(Span pixels) const {
  const Coord first_sample = samples_under(pixels).begin;
  std::vector<SplineTap> taps;
  taps.reserve(pixels.size());
  for (Coord pixel = pixels.begin; pixel < pixels.end; ++pixel) {
    taps.push_back(make_tap(pixel - pixels.begin, spline_at(pixel), first_sample));
  }
  return taps;
}

bool Grid::clamps_at(Span pixels, Coord pixel) const {
  return pixels_.edges == Edges::kClamp && pixels.contains(pixel);
}

Span Grid::samples_fed_by(Span pixels) const {
  Span samples = samples_under(pixels);
  if (clamps_at(pixels, pixels_.extent.begin)) --samples.begin;
  if (clamps_at(pixels, pixels_.extent.end - 1)) ++samples.end;
  return samples;
}

std::vector<SplineTap> Grid::shrink_taps(Span pixels) const {
  const Span samples = samples_fed_by(pixels);
  const Span extent = pixels_.extent;
  std::vector<SplineTap> taps;
  taps.reserve(pixels.size() + 2);
  // The outermost sample is the edge pixel itself, so clamping the small image repeats it.
  if (clamps_at(pixels, extent.begin)) taps.push_back({0, 0, {1, 0, 0, 0}});
  for (Coord pixel = pixels.begin; pixel < pixels.end; ++pixel) {
    Spline spline = spline_at(pixel);
    for (double& weight : spline.weights) weight /= step_;
    for (int i = 0; i < kSplineTaps && pixels_.edges == Edges::kClamp; ++i) {
      if (pixel == extent.begin) spline.weights[i] += share_before(spline.first + i);
      if (pixel == extent.end - 1) spline.weights[i] += share_after(spline.first + i);
    }
    taps.push_back(make_tap(pixel - pixels.begin, spline, samples.begin));
  }
  if (clamps_at(pixels, extent.end - 1)) {
    taps.push_back({taps.back().pixel, taps.back().first + 1, {0, 0, 0, 1}});
  }
  return taps;
}

double Grid::share_before(Coord sample) const {
  const Coord index = sample - leading_.first;
  if (index < 0) return 1;
  return index < kSplineTaps ? leading_.weights[index] : 0;
}

double Grid::share_after(Coord sample) const { return share_before(count_ - 1 - sample); }

double Grid::coverage(Coord sample) const {
  return std::max(0.0, 1 - share_before(sample) - share_after(sample));
}

}  // namespace incgauss
