#include "core/uniform/plan.h"

#include <array>
#include <cmath>
#include <map>
#include <numbers>

#include "core/uniform/shrunk_kernel.h"

namespace incgauss {
namespace {

// Past 64 the small image costs nothing any more. Few rungs mean that a change of sigma often keeps
// the grid, and with it the cached small image.
constexpr std::array kSteps{64, 48, 32, 24, 16, 12, 8, 6, 5, 4, 3, 2};

// What shrinking and enlarging cost per pixel, in taps.
constexpr double kResamplingCost = 20;

AxisPlan direct_axis(const Boundary& pixels, double sigma, double support, bool grows) {
  const int radius = kernel_radius(sigma, support);
  return {radius, Grid(pixels, 1), Kernel(static_cast<float>(sigma), radius), radius,
          pixels.extent.grown(grows ? radius : 0)};
}

// The errors of steps add up: two meet at a corner, and four in a square as wide as the kernel. So
// a step gets a quarter of the tolerance. Where the grid is so fine that its size shows in the
// time, it gets nearly half, which leaves that one square to the bound for any input. Edge modes
// that reflect or rescale a step's error get no such allowance.
bool accurate_enough(const KernelError& error, double tolerance, double step, Edges edges) {
  const bool doubles_error = is_periodic(edges) || edges == Edges::kIgnore;
  const double share = step <= 3 && !doubles_error ? 0.45 : 0.23;
  const double any_share = edges == Edges::kIgnore ? 0.9 : 1.8;  // of 4, over two axes
  return error.step <= share * tolerance && error.any <= any_share * tolerance;
}

// Measuring a kernel is most of what a plan costs, and the two axes usually ask for the same ones.
class ShrunkKernels {
 public:
  const ShrunkKernel& of(const Kernel& target, double step) {
    const std::pair key{target.sigma(), step};  // a plan has one support
    if (!known_.contains(key)) known_.emplace(key, shrink_kernel(target, step));
    return known_.at(key);
  }

 private:
  std::map<std::pair<double, double>, ShrunkKernel> known_;
};

// The same axis on the coarsest grid that is accurate enough, if there is one.
AxisPlan shrunk_axis(const AxisPlan& direct, double tolerance, ShrunkKernels& kernels) {
  const Boundary& pixels = direct.grid.pixels();
  for (const int nominal_step : kSteps) {
    const double step = Grid::fitted_step(pixels, nominal_step);
    if (step < 2 || direct.kernel.sigma() < kMinSigmaInSteps * step) continue;
    const auto& [kernel, error] = kernels.of(direct.kernel, step);
    const auto reach = static_cast<Coord>(std::ceil((kernel.radius() + kSplineTaps) * step));
    if (reach <= 2 * Coord{direct.radius} &&
        accurate_enough(error, tolerance, step, pixels.edges)) {
      return {direct.radius, Grid(pixels, nominal_step), kernel, reach, direct.output};
    }
  }
  return direct;
}

Pixel fill_for(Edges edges, const Canvas& canvas) {
  if (edges == Edges::kBlack) return canvas.black;
  return edges == Edges::kWhite ? canvas.white : Pixel{};
}

}  // namespace

std::vector<double> AxisPlan::coverage(Span pixels) const {
  const Span samples = grid.samples_under(pixels);
  const Span whole = grid.samples().extent.grown(-kSplineTaps - kernel.radius());
  std::vector<double> blurred(samples.size(), 1);
  for (Coord sample = samples.begin; sample < samples.end; ++sample) {
    if (whole.contains(sample)) continue;
    const Span inside =
        intersect(Span{sample, sample + 1}.grown(kernel.radius()), grid.samples().extent);
    double sum = 0;
    for (Coord at = inside.begin; at < inside.end; ++at) {
      sum += kernel.weights()[std::abs(at - sample)] * grid.coverage(at);
    }
    blurred[sample - samples.begin] = sum;
  }
  std::vector<double> result(pixels.size());
  for (Coord pixel = pixels.begin; pixel < pixels.end; ++pixel) {
    const Spline spline = grid.spline_at(pixel);
    for (int i = 0; i < kSplineTaps; ++i) {
      result[pixel - pixels.begin] += spline.weights[i] * blurred[spline.first + i - samples.begin];
    }
  }
  return result;
}

double Plan::taps_per_pixel() const {
  return (x.kernel.radius() + y.kernel.radius()) / (x.grid.step() * y.grid.step());
}

std::string Plan::describe() const {
  if (passes_through()) return "pass-through";
  const std::string radii = "radius " + std::to_string(x.radius) + "x" + std::to_string(y.radius);
  if (!shrinks()) return "exact, " + radii;
  return "shrunk " + std::to_string(std::lround(x.grid.step())) + "x" +
         std::to_string(std::lround(y.grid.step())) + ", " + radii;
}

double auto_tolerance(double support) {
  constexpr double kOneStepOf16Bits = 1.5e-5;
  if (support >= 4) return kOneStepOf16Bits;
  return std::clamp(std::erfc(support / std::numbers::sqrt2) / 4, kOneStepOf16Bits, 1e-3);
}

Plan make_plan(const Settings& settings, const Canvas& canvas) {
  const Edges edges = canvas.endless ? Edges::kClamp : settings.edges;
  const bool grows =
      !settings.clip_extent && !settings.keep_alpha && edges != Edges::kIgnore && !canvas.endless;
  Plan direct{direct_axis({canvas.extent.x, edges}, settings.sigma_x, settings.support, grows),
              direct_axis({canvas.extent.y, edges}, settings.sigma_y, settings.support, grows),
              canvas.layout,
              edges,
              fill_for(edges, canvas),
              settings.light,
              settings.keep_alpha && canvas.layout.alpha,
              settings.dither};
  if (settings.method == Method::kExact) return direct;

  const double tolerance = auto_tolerance(static_cast<float>(settings.support));
  Plan shrunk = direct;
  ShrunkKernels kernels;
  shrunk.x = shrunk_axis(direct.x, tolerance, kernels);
  shrunk.y = shrunk_axis(direct.y, tolerance, kernels);
  return shrunk.taps_per_pixel() + kResamplingCost < direct.taps_per_pixel() ? shrunk : direct;
}

}  // namespace incgauss
