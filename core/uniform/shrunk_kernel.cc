#include "core/uniform/shrunk_kernel.h"

#include <cmath>
#include <cstdlib>

#include "core/uniform/grid.h"

namespace incgauss {
namespace {

// A cubic B-spline has variance 1/3, and it is applied twice.
constexpr double kSplineVariance = 2.0 / 3;

// In sigmas. The weight beyond is 2e-9, which floats cannot tell from none.
constexpr double kLongestUsefulSupport = 6;

// The error varies smoothly with an output's place between two coarse samples, and is symmetric
// about their middle.
constexpr int kPhases = 8;

double tap(const Kernel& kernel, Coord offset) {
  return std::abs(offset) <= kernel.radius() ? kernel.weights()[std::abs(offset)] : 0;
}

// Compares the weights that one output really gives to each pixel with those it should give.
KernelError error_at(double phase, const Kernel& target, const Kernel& shrunk, double step) {
  const Spline enlarge = Spline::at(phase);
  const Coord margin = shrunk.radius() + (3 * kSplineTaps);
  std::vector<double> on_samples(2 * margin);
  for (Coord sample = -margin; sample < margin; ++sample) {
    for (int i = 0; i < kSplineTaps; ++i) {
      on_samples[sample + margin] += enlarge.weights[i] * tap(shrunk, sample - enlarge.first - i);
    }
  }
  KernelError error;
  double sum = 0;
  const auto reach = static_cast<Coord>((shrunk.radius() + (2 * kSplineTaps)) * step);
  for (Coord pixel = -reach; pixel <= reach; ++pixel) {
    const Spline shrink = Spline::at(phase + (static_cast<double>(pixel) / step));
    double weight = 0;
    for (int i = 0; i < kSplineTaps; ++i) {
      weight += shrink.weights[i] * on_samples[shrink.first + i + margin];
    }
    const double difference = (weight / step) - tap(target, pixel);
    sum += difference;
    error.step = std::max(error.step, std::abs(sum));
    error.any += std::abs(difference) / 2;
  }
  return error;
}

ShrunkKernel measured(const Kernel& target, const Kernel& shrunk, double step) {
  ShrunkKernel result{shrunk, {}};
  for (int phase = 0; phase <= kPhases / 2; ++phase) {
    const KernelError error = error_at(static_cast<double>(phase) / kPhases, target, shrunk, step);
    result.error = {std::max(result.error.step, error.step), std::max(result.error.any, error.any)};
  }
  return result;
}

}  // namespace

ShrunkKernel shrink_kernel(const Kernel& target, double step) {
  const double sigma = std::sqrt(std::pow(target.sigma() / step, 2) - kSplineVariance);
  const auto gaussian = [&](int at) { return std::exp(-0.5 * at * at / (sigma * sigma)); };

  // Take taps until they hold the same share of their Gaussian as the target does of its own.
  const double wanted = sigma / (target.sigma() * target.weights().front());
  double missing = (wanted - 1) / 2;
  int radius = 1;
  while (missing > gaussian(radius) && radius < kLongestUsefulSupport * sigma) {
    missing -= gaussian(radius++);
  }
  const double remainder = std::min(missing, gaussian(radius));

  // The splines smear the target's sharp cut-off. Depending on where it falls between two samples,
  // the remainder does better as a tap of its own or on top of the tap before.
  ShrunkKernel apart = measured(target, {sigma, radius, remainder / gaussian(radius)}, step);
  ShrunkKernel merged =
      measured(target, {sigma, radius - 1, 1 + (remainder / gaussian(radius - 1))}, step);
  return merged.error.step < apart.error.step ? merged : apart;
}

}  // namespace incgauss
