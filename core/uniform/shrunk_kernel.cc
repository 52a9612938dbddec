#include "core/uniform/shrunk_kernel.h"

#include <cmath>
#include <cstdlib>
#include <numeric>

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
  const auto reach = static_cast<Coord>((shrunk.radius() + (2 * kSplineTaps)) * step);
  for (Coord pixel = -reach; pixel <= reach; ++pixel) {
    const Spline shrink = Spline::at(phase + (static_cast<double>(pixel) / step));
    double weight = 0;
    for (int i = 0; i < kSplineTaps; ++i) {
      weight += shrink.weights[i] * on_samples[shrink.first + i + margin];
    }
    error.add((weight / step) - tap(target, pixel));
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

using Tail = Kernel::Tail;
constexpr int kTailTaps = std::tuple_size_v<Tail>;

// The error of a step's response at one place near the cut-off. It is linear in the tail's taps.
struct Probe {
  double without_tail;
  Tail per_tap;
  double importance = 1;

  [[nodiscard]] double error(const Tail& tail) const {
    return std::inner_product(tail.begin(), tail.end(), per_tap.begin(), without_tail);
  }
};

// `inner` is the shrunk kernel's weights before its tail.
std::vector<Probe> probes_near_cut_off(const Kernel& target, const std::vector<double>& inner,
                                       double step) {
  const Coord first_tail = std::ssize(inner);
  const auto pixel_at = [&](Coord sample) {
    return std::llround(static_cast<double>(sample) * step);
  };
  const Coord stride = std::max<Coord>(1, std::llround(step / 4));
  std::vector<Probe> probes;
  for (int eighth = 0; eighth < kPhases; ++eighth) {
    const double phase = static_cast<double>(eighth) / kPhases;
    const Spline enlarge = Spline::at(phase);
    Probe sum{};
    for (Coord pixel = pixel_at(first_tail + kTailTaps + kSplineTaps);
         pixel > std::max<Coord>(0, pixel_at(first_tail - 2)); --pixel) {
      const Spline shrink = Spline::at(phase + (static_cast<double>(pixel) / step));
      for (int i = 0; i < kSplineTaps * kSplineTaps; ++i) {
        const Coord at = shrink.first + (i / kSplineTaps) - enlarge.first - (i % kSplineTaps);
        const double weight =
            shrink.weights[i / kSplineTaps] * enlarge.weights[i % kSplineTaps] / step;
        if (std::abs(at) < first_tail) {
          sum.without_tail += weight * inner[std::abs(at)];
        } else if (at > 0 && at < first_tail + kTailTaps) {
          sum.per_tap[at - first_tail] += weight;
        }
      }
      sum.without_tail -= tap(target, pixel);
      if ((target.radius() + 1 - pixel) % stride == 0) probes.push_back(sum);
    }
  }
  return probes;
}

// Least squares, by moving weight between two taps at a time: the sum stays, and none goes
// negative.
void fit(const std::vector<Probe>& probes, Tail& tail) {
  std::array<Tail, kTailTaps> products{};
  Tail slopes{};
  for (const Probe& probe : probes) {
    const double error = probe.error(tail);
    for (int i = 0; i < kTailTaps; ++i) {
      slopes[i] += probe.importance * probe.per_tap[i] * error;
      for (int j = 0; j < kTailTaps; ++j) {
        products[i][j] += probe.importance * probe.per_tap[i] * probe.per_tap[j];
      }
    }
  }
  constexpr int kSweeps = 30;
  for (int turn = 0; turn < kSweeps * kTailTaps * kTailTaps; ++turn) {
    const int from = turn / kTailTaps % kTailTaps;
    const int to = turn % kTailTaps;
    const double bending = products[from][from] + products[to][to] - (2 * products[from][to]);
    if (from >= to || bending <= 0) continue;
    const double moved = std::clamp((slopes[from] - slopes[to]) / bending, -tail[to], tail[from]);
    tail[from] -= moved;
    tail[to] += moved;
    for (int i = 0; i < kTailTaps; ++i) slopes[i] += moved * (products[i][to] - products[i][from]);
  }
}

// The splines smear the target's sharp cut-off. Weight that is piled up just inside it undoes much
// of that. Each round counts the probes by their last error, which closes in on the least worst
// one.
Tail best_tail(std::vector<Probe> probes, double mass) {
  constexpr int kRounds = 6;
  Tail tail{};
  tail.fill(mass / kTailTaps);
  for (int round = 0; round < kRounds; ++round) {
    fit(probes, tail);
    for (Probe& probe : probes) probe.importance *= std::abs(probe.error(tail)) / mass;
  }
  return tail;
}

}  // namespace

ShrunkKernel shrink_kernel(const Kernel& target, double step) {
  const double sigma = std::sqrt(std::pow(target.sigma() / step, 2) - kSplineVariance);
  const auto radius = static_cast<int>(std::lround((target.radius() + 0.5) / step));
  const auto longest = static_cast<int>(std::ceil(kLongestUsefulSupport * sigma));
  if (radius >= longest || radius <= kTailTaps) {
    return measured(target, {sigma, std::min(radius, longest)}, step);
  }

  // The taps hold the same share of their Gaussian as the target does of its own.
  const double centre = target.weights().front() * target.sigma() / sigma;
  std::vector<double> inner;
  double tail_mass = (1 + centre) / 2;
  for (int at = 0; at <= radius - kTailTaps; ++at) {
    tail_mass -= inner.emplace_back(centre * std::exp(-0.5 * at * at / (sigma * sigma)));
  }
  if (tail_mass <= 0) return measured(target, {sigma, radius}, step);
  Tail tail = best_tail(probes_near_cut_off(target, inner, step), tail_mass);
  for (double& weight : tail) weight /= centre;
  return measured(target, {sigma, radius, tail}, step);
}

}  // namespace incgauss
