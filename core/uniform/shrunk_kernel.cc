// Shrinking and enlarging blur a little by themselves, so the kernel on the grid is a narrower
// Gaussian. They also smear the real kernel's sharp cut-off, which is the largest error. So the
// last four taps, the tail, are fitted to make up for that. The weights that the three steps give
// together are then compared with the real ones, pixel by pixel.
#include "core/uniform/shrunk_kernel.h"

#include <cmath>
#include <cstdlib>
#include <numeric>

namespace incgauss {
namespace {

// A cubic B-spline has variance 1/3, and it is applied twice.
constexpr double kSplineVariance = 2.0 / 3;

// In sigmas. The weight beyond is 2e-9, which floats cannot tell from none.
constexpr double kLongestUsefulSupport = 6;

// The splines alone blur this much, in coarse samples: sigma / step must be well above it.
constexpr double kMinSigmaInSteps = 2.2;

// The two splines are a little flatter than a Gaussian, which shows where sigma is only a few
// steps. Shrinking with this flank cancels their fourth cumulant, -1/15, with its own 2f - 12f².
constexpr double kLevellingFlank = 0.0461;

// Where sigma is hardly three steps, the sixth cumulant shows too. A slightly larger flank offsets
// it.
constexpr double kStrongFlank = 0.055;
constexpr double kSigmaInStepsForStrongFlank = 3.4;

// At a stretched step, the weights sum to 1 only nearly. Opaque must stay opaque.
constexpr double kLargestRipple = 1e-7;

// If the first kernel fails on a coarser grid than this, the next finer grid is just as cheap, so
// no other kernel is tried.
constexpr double kCoarsestCostlyStep = 8.5;

struct Shrinking {
  double step;
  double flank;
  std::span<const double> phases;
  bool rescales;  // what falls inside the edges

  // The share that each sample has of a pixel, which counts from an output at `phase`.
  [[nodiscard]] Spline shares_of(Coord pixel, double phase) const {
    const double scale = 1 / step;
    Spline spline = Spline::at(phase + (static_cast<double>(pixel) * scale));
    for (double& weight : spline.weights) weight *= scale;
    return spline;
  }
};

enum class Aim : std::uint8_t { kStepEdges, kAnyInput };

double tap(const std::vector<double>& half, Coord offset) {
  return std::abs(offset) < std::ssize(half) ? half[std::abs(offset)] : 0;
}

// The weights that one output pixel gives to the grid's samples around it, flanks included.
// on_pixel() carries them on to an input pixel.
class Response {
 public:
  // `half` runs from the kernel's centre outwards.
  Response(const std::vector<double>& half, double phase, const Shrinking& shrinking)
      : margin_(std::ssize(half) + (3 * Coord{kSplineTaps})), on_samples_(2 * margin_) {
    const Spline enlarge = Spline::at(phase);
    for (Coord sample = -margin_; sample < margin_; ++sample) {
      for (int i = 0; i < kSplineTaps; ++i) {
        const Coord at = sample - enlarge.first - i;
        on_samples_[sample + margin_] +=
            enlarge.weights[i] *
            flanked(shrinking.flank, tap(half, at - 1), tap(half, at), tap(half, at + 1));
      }
    }
  }

  [[nodiscard]] double on_pixel(const Spline& shares) const {
    return std::inner_product(shares.weights.begin(), shares.weights.end(),
                              &on_samples_[shares.first + margin_], 0.0);
  }

 private:
  Coord margin_;
  std::vector<double> on_samples_;
};

// Compares the weights that an output really gives to each pixel with those it should give. Gives
// up once a step's error is too large.
KernelError error_of(const Kernel& target, const Kernel& shrunk, const Shrinking& shrinking,
                     const KernelError& allowed) {
  KernelError worst;
  const auto reach = static_cast<Coord>((shrunk.radius() + (2 * kSplineTaps)) * shrinking.step);
  for (const double phase : shrinking.phases) {
    if (phase > 0.5 && !shrinking.rescales) continue;  // it mirrors another
    const Response response(shrunk.weights(), phase, shrinking);
    KernelError error;
    double inside = 0;  // if the edge came after this pixel
    for (Coord pixel = -reach; pixel <= reach; ++pixel) {
      error.add(response.on_pixel(shrinking.shares_of(pixel, phase)) -
                tap(target.weights(), pixel));
      if (error.step > allowed.step) return error;
      inside += tap(target.weights(), pixel);
      if (shrinking.rescales && pixel >= 0)
        worst.any = std::max(worst.any, (error.any + (std::abs(error.running) / 2)) / inside);
    }
    if (std::abs(error.running) > kLargestRipple) return {INFINITY, INFINITY};
    worst = {std::max(worst.step, error.step), std::max(worst.any, error.any)};
  }
  return worst;
}

using Tail = Kernel::Tail;
constexpr int kTailTaps = std::tuple_size_v<Tail>;

// The error of a step's response, or of one weight, at one place near the cut-off. It is linear in
// the tail's taps.
struct Spot {
  double without_tail;
  Tail per_tap;
  double importance = 1;

  [[nodiscard]] double error(const Tail& tail) const {
    return std::inner_product(tail.begin(), tail.end(), per_tap.begin(), without_tail);
  }
};

// `inner` is the shrunk kernel's weights before its tail.
std::vector<Spot> spots_near_cut_off(const Kernel& target, std::vector<double> inner,
                                     const Shrinking& shrinking, Aim aim) {
  const Coord first_tail = std::ssize(inner);
  const auto pixel_at = [&](Coord sample) {
    return std::llround(static_cast<double>(sample) * shrinking.step);
  };
  inner.resize(first_tail + kTailTaps);
  const Coord stride = std::max<Coord>(1, std::llround(shrinking.step / 4));
  std::vector<Spot> spots;
  for (const double phase : shrinking.phases) {
    const Response without_tail(inner, phase, shrinking);
    std::vector<Response> of_taps;
    for (int i = 0; i < kTailTaps; ++i) {
      std::vector<double> alone(inner.size());
      alone[first_tail + i] = 1;
      of_taps.emplace_back(alone, phase, shrinking);
    }
    Spot sum{};
    for (Coord pixel = pixel_at(first_tail + kTailTaps + kSplineTaps);
         pixel > std::max<Coord>(0, pixel_at(first_tail - 2)); --pixel) {
      if (aim == Aim::kAnyInput) sum = {};
      const Spline shares = shrinking.shares_of(pixel, phase);
      sum.without_tail += without_tail.on_pixel(shares) - tap(target.weights(), pixel);
      for (int i = 0; i < kTailTaps; ++i) sum.per_tap[i] += of_taps[i].on_pixel(shares);
      if ((target.radius() + 1 - pixel) % stride == 0) spots.push_back(sum);
    }
  }
  return spots;
}

// Least squares, by moving weight between two taps at a time: the sum stays, and none goes
// negative.
void fit(const std::vector<Spot>& spots, Tail& tail) {
  std::array<Tail, kTailTaps> products{};
  Tail slopes{};
  for (const Spot& spot : spots) {
    const double error = spot.error(tail);
    for (int i = 0; i < kTailTaps; ++i) {
      slopes[i] += spot.importance * spot.per_tap[i] * error;
      for (int j = 0; j < kTailTaps; ++j) {
        products[i][j] += spot.importance * spot.per_tap[i] * spot.per_tap[j];
      }
    }
  }
  // Dividing once spares each sweep a long wait.
  std::array<Tail, kTailTaps> yields{};
  for (int from = 0; from < kTailTaps; ++from) {
    for (int to = from + 1; to < kTailTaps; ++to) {
      const double bending = products[from][from] + products[to][to] - (2 * products[from][to]);
      yields[from][to] = bending > 0 ? 1 / bending : 0;
    }
  }
  constexpr int kSweeps = 30;
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (int from = 0; from < kTailTaps; ++from) {
      for (int to = from + 1; to < kTailTaps; ++to) {
        const double moved =
            std::clamp((slopes[from] - slopes[to]) * yields[from][to], -tail[to], tail[from]);
        tail[from] -= moved;
        tail[to] += moved;
        for (int i = 0; i < kTailTaps; ++i)
          slopes[i] += moved * (products[i][to] - products[i][from]);
      }
    }
  }
}

// The splines smear the target's sharp cut-off. Weight that is piled up just inside it undoes much
// of that. Each round counts the spots by their last error, which closes in on the least worst
// error, or on the least sum of errors.
Tail best_tail(std::vector<Spot> spots, double mass, Aim aim, const KernelError& allowed) {
  constexpr int kRounds = 16;
  Tail tail{};
  tail.fill(mass / kTailTaps);
  for (int round = 0; round < kRounds; ++round) {
    fit(spots, tail);
    double excess = 0;
    for (Spot& spot : spots) {
      const double error = std::abs(spot.error(tail));
      excess += spot.importance * ((error * error) - (allowed.step * allowed.step));
      spot.importance =
          aim == Aim::kAnyInput ? 1 / std::max(error / mass, 1e-4) : spot.importance * error / mass;
    }
    // No tail's worst error is below the least mean error.
    if (aim == Aim::kStepEdges && excess > 0) break;
  }
  return tail;
}

std::optional<Kernel> kernel_for(const Kernel& target, const Shrinking& shrinking,
                                 const KernelError& allowed) {
  const auto checked = [&](Kernel kernel) {
    return error_of(target, kernel, shrinking, allowed).is_within(allowed)
               ? std::optional(std::move(kernel))
               : std::nullopt;
  };
  const auto [step, flank, phases, rescales] = shrinking;
  const double sigma =
      std::sqrt(std::pow(target.sigma() / step, 2) - kSplineVariance - (2 * flank));
  const auto radius = static_cast<int>(std::lround((target.radius() + 0.5) / step));
  const auto longest = static_cast<int>(std::ceil(kLongestUsefulSupport * sigma));
  if (radius >= longest || radius <= kTailTaps) return checked({sigma, std::min(radius, longest)});

  // The taps hold the same share of their Gaussian as the target does of its own.
  const double centre = target.weights().front() * target.sigma() / sigma;
  std::vector<double> inner;
  double tail_mass = (1 + centre) / 2;
  for (int at = 0; at <= radius - kTailTaps; ++at) {
    tail_mass -= inner.emplace_back(centre * std::exp(-0.5 * at * at / (sigma * sigma)));
  }
  if (tail_mass <= 0) return checked({sigma, radius});
  const auto tail_for = [&](Aim aim) {
    Tail tail =
        best_tail(spots_near_cut_off(target, inner, shrinking, aim), tail_mass, aim, allowed);
    for (double& weight : tail) weight /= centre;
    return tail;
  };
  const Tail for_steps = tail_for(Aim::kStepEdges);
  const Kernel best_for_steps(sigma, radius, for_steps);
  const KernelError error = error_of(target, best_for_steps, shrinking, allowed);
  if (error.is_within(allowed)) return best_for_steps;
  if (error.step > allowed.step || step > kCoarsestCostlyStep) return std::nullopt;

  const Tail for_any_input = tail_for(Aim::kAnyInput);
  for (const double share : {0.4, 0.6, 0.8, 1.0}) {
    Tail tail;
    std::ranges::transform(for_steps, for_any_input, tail.begin(),
                           [&](double a, double b) { return std::lerp(a, b, share); });
    if (auto kernel = checked({sigma, radius, tail})) return kernel;
  }
  return std::nullopt;
}

}  // namespace

std::optional<ShrunkKernel> shrink_kernel(const Kernel& target, const Grid& grid,
                                          const KernelError& allowed) {
  const double step = grid.step();
  // Even the best tail leaves this much error at the cut-off, so there is no need to measure.
  if (target.sigma() < kMinSigmaInSteps * step || target.weights().back() * step / 8 > allowed.step)
    return std::nullopt;
  const std::vector<double> phases = grid.phases();
  const bool rescales = grid.pixels().edges == Edges::kIgnore;
  for (const double flank : {0.0, kLevellingFlank, kStrongFlank}) {
    if (flank == kStrongFlank && target.sigma() > kSigmaInStepsForStrongFlank * step) break;
    if (auto kernel = kernel_for(target, {step, flank, phases, rescales}, allowed))
      return ShrunkKernel{std::move(*kernel), flank};
    if (step > kCoarsestCostlyStep) break;
  }
  return std::nullopt;
}

}  // namespace incgauss
