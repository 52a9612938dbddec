#include "core/uniform/blur_plan.h"

#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

#include "core/uniform/shrunk_kernel.h"

namespace incgauss {
namespace {

// The grids to try. A coarser one than 64 would save nothing more. There are only a few, so that a
// change of sigma often keeps the grid, and with it the cached small image.
constexpr auto kSteps = std::to_array<double>({64, 48, 32, 24, 16, 12, 8, 6, 5, 4, 3, 2.5, 2, 1.5});

AxisPlan direct_axis(const Boundary& pixels, double sigma, double support, bool grows) {
  const int radius = kernel_radius(sigma, support);
  return {radius, Grid(pixels, 1), Kernel(static_cast<float>(sigma), radius), radius,
          pixels.extent.grown(grows ? radius : 0)};
}

// How much of the tolerance an axis may use, from the least to the most. The error is measured on a
// step: a sharp border between black and white.
enum class Allowance : std::uint8_t {
  // The errors of steps add up: two meet at a corner, and four in a square as wide as the kernel.
  // So a step gets a quarter.
  kStrict,
  // Some edge modes reflect or rescale a step's error to twice its size. An axis that shrinks alone
  // then gets a third.
  kAloneAtEdges,
  // Nearly half. That covers a corner, but not the square, which then has the looser bound for any
  // input. Under those edge modes the border needs a stricter plan.
  kGenerous,
  // The other axis is exact, so only two steps can meet. Not under those edge modes.
  kAlone,
};

KernelError allowed_error(double tolerance, Allowance allowance) {
  constexpr double kAnyInput = 1.9;  // of 4, over two axes
  if (allowance == Allowance::kAlone) return {0.48 * tolerance, 2 * kAnyInput * tolerance};
  const double step = allowance == Allowance::kStrict     ? 0.23
                      : allowance == Allowance::kGenerous ? 0.45
                                                          : 0.31;
  return {step * tolerance, kAnyInput * tolerance};
}

// A generous allowance is of use only up to this step. Beyond it, a still coarser grid saves no
// time.
constexpr int kCoarsestGenerousStep = 4;

// What hats cost besides their own taps: a trip through memory.
constexpr double kHatBlocks = 40;

bool doubles_errors(Edges edges) { return is_periodic(edges) || edges == Edges::kIgnore; }

// Noise is nearly the worst input for one axis. So a larger allowance is safe only if the other
// axis smooths it.
bool smooths_noise(const AxisPlan& axis) {
  return axis.kernel.weights().front() < 0.1 && axis.grid.pixels().extent.size() > axis.radius;
}

bool is_fine(const BlurPlan& plan) {
  return std::ranges::any_of(std::array{plan.x.grid.step(), plan.y.grid.step()}, [](double step) {
    return step > 1 && step < 2 * kCoarsestGenerousStep;  // stretched, too
  });
}

BlurPlan with_border(BlurPlan plan, const BlurPlan& stricter) {
  plan.stricter = std::make_shared<const BlurPlan>(stricter);
  plan.x.reach = std::max(plan.x.reach, stricter.x.reach);
  plan.y.reach = std::max(plan.y.reach, stricter.y.reach);
  return plan;
}

// Measuring a kernel is most of what a plan costs, and the two axes usually ask for the same ones.
class AxisShrinker {
 public:
  explicit AxisShrinker(double tolerance) : tolerance_(tolerance) {}

  // The same axis on the coarsest grid that is accurate enough, if there is one.
  AxisPlan operator()(const AxisPlan& direct, Allowance wanted) {
    const Boundary& pixels = direct.grid.pixels();
    for (const double nominal_step : kSteps) {
      const Grid grid(pixels, nominal_step);
      const double step = grid.step();
      if (step < kSteps.back()) continue;
      const Allowance allowance =
          nominal_step <= kCoarsestGenerousStep ? wanted : Allowance::kStrict;
      const std::optional<ShrunkKernel>& shrunk = kernel_on(grid, direct.kernel, allowance);
      if (!shrunk) continue;
      const int samples = shrunk->kernel.radius() + kSplineTaps + (shrunk->flank > 0 ? 1 : 0);
      const auto reach = static_cast<Coord>(std::ceil(samples * step));
      if (reach > 2 * Coord{direct.radius}) continue;
      return {direct.radius, Grid(pixels, nominal_step, shrunk->flank), shrunk->kernel, reach,
              direct.output};
    }
    return direct;
  }

 private:
  using Key = std::tuple<double, double, double>;  // for one support
  using ByAllowance = std::map<Allowance, std::optional<ShrunkKernel>>;

  const std::optional<ShrunkKernel>& kernel_on(const Grid& grid, const Kernel& target,
                                               Allowance allowance) {
    ByAllowance& known = known_[{target.sigma(), grid.step(), grid.phases().front()}];
    // Where a larger allowance has failed, this one would too.
    if (const auto found = known.lower_bound(allowance);
        found != known.end() && (found->first == allowance || !found->second))
      return found->second;
    return known[allowance] = shrink_kernel(target, grid, allowed_error(tolerance_, allowance));
  }

  double tolerance_;
  std::map<Key, ByAllowance> known_;
};

}  // namespace

std::vector<float> AxisPlan::rescaling(Span pixels, const HatKernel* hats) const {
  const std::vector<double>& weights = hats != nullptr ? hats->weights() : kernel.weights();
  const Span samples = grid.samples_under(pixels);
  const Span whole = grid.samples().extent.grown(-kSplineTaps - kernel.radius());
  std::vector<double> blurred(samples.size() + kSplineTaps, 1);
  for (Coord sample = samples.begin; sample < samples.end; ++sample) {
    if (whole.contains(sample)) continue;
    const Span inside =
        intersect(Span{sample, sample + 1}.grown(kernel.radius()), grid.samples().extent);
    double sum = 0;
    for (Coord at = inside.begin; at < inside.end; ++at) {
      sum += weights[std::abs(at - sample)] * grid.ladder().coverage(at, 1);
    }
    blurred[sample - samples.begin] = sum;
  }
  std::vector<float> scale(pixels.size(), 1);
  if (intersect(samples, whole) == samples) return scale;
  for (Coord pixel = pixels.begin; pixel < pixels.end; ++pixel) {
    const Spline spline = grid.spline_at(pixel);
    const double inside = std::inner_product(spline.weights.begin(), spline.weights.end(),
                                             &blurred[spline.first - samples.begin], 0.0);
    scale[pixel - pixels.begin] = static_cast<float>(inside > 0 ? 1 / inside : 0);
  }
  return scale;
}

PatchScheme BlurPlan::patch_scheme() const {
  return {x.grid.ladder(), y.grid.ladder(), cell_width(rules.layout.channels()),
          kCellHeight,     rules.layout,    rules.light};
}

// Hosts render row by row, and the next row of chunks needs nearly the same patches.
std::size_t BlurPlan::cache_bytes() const {
  if (!keeps_patches()) return 0;
  const auto samples = [](const AxisPlan& axis, Coord cell, Coord pixels) {
    const double overlap = axis.grid.step() > 1 ? 2 * kSplineTaps : 0;
    const Coord cells = ceil_div(std::min(pixels, axis.grid.pixels().extent.size()), cell) + 1;
    return static_cast<double>(cells) * ((static_cast<double>(cell) / axis.grid.step()) + overlap);
  };
  constexpr Coord kChunkHeight = 8 * kTileHeight;
  const double bytes = samples(x, cell_width(rules.layout.channels()), input().x.size()) *
                       samples(y, kCellHeight, kChunkHeight + (2 * y.reach)) *
                       rules.layout.channels() * sizeof(float);
  constexpr double kMost = 16 * PatchCache::kDefaultBudget;
  return static_cast<std::size_t>(std::clamp<double>(bytes, PatchCache::kDefaultBudget, kMost));
}

// The constants are measured on the CPU.
double BlurPlan::cost_in_taps(bool with_hats) const {
  if (hats && with_hats) {
    constexpr double kRadiusToDouble = 350;  // by a block's margins
    const double margins = 1 + (std::max(x.radius, y.radius) / kRadiusToDouble);
    return (kHatBlocks + hats->x.cost() + hats->y.cost()) * margins;
  }
  const double taps = (x.kernel.radius() + y.kernel.radius()) / (x.grid.step() * y.grid.step());
  if (!shrinks()) return taps;
  constexpr double kColumnResampling = 8;
  const double row_resampling = x.grid.step() > 1 ? 12 : 6;
  constexpr double kPatches = 24;
  const double of_rows = row_resampling + (keeps_patches() ? kPatches / x.grid.step() : 0);
  double cost = taps + kColumnResampling + (of_rows / y.grid.step());
  constexpr double kMargins = 3;
  constexpr double kReading = 8;
  for (const auto& [plan, part] : parts_of(output())) {
    if (plan == this) continue;
    const double own = kMargins * (kReading + stricter->cost_in_taps());
    cost += own * static_cast<double>(part.area()) / static_cast<double>(output().area());
  }
  return cost;
}

std::string BlurPlan::describe(bool on_device) const {
  if (passes_through()) return "pass-through";
  const std::string radii = "radius " + std::to_string(x.radius) + "x" + std::to_string(y.radius);
  if (!shrinks()) return (hats && !on_device ? "hats, " : "exact, ") + radii;
  const auto nominal = [](const AxisPlan& axis) {
    const long halves = std::lround(2 * axis.grid.step());
    return std::to_string(halves / 2) + (halves % 2 != 0 ? ".5" : "");
  };
  return "shrunk " + nominal(x) + "x" + nominal(y) + ", " + radii;
}

double auto_tolerance(double support) {
  constexpr double kOneStepOf16Bits = 1.5e-5;
  if (support >= 4) return kOneStepOf16Bits;
  return std::clamp(std::erfc(support / std::numbers::sqrt2) / 4, kOneStepOf16Bits, 1e-3);
}

BlurPlan make_blur_plan(const BlurSettings& settings, const PixelRules& rules,
                        const InputInfo& info, BlurRoute route) {
  const Edges edges = rules.edges;
  const bool grows = !settings.clip_extent && edges != Edges::kIgnore && !info.endless;
  const auto axis = [&](Span pixels, double sigma) {
    return direct_axis({pixels, edges}, sigma / static_cast<double>(info.factor), settings.support,
                       grows);
  };
  const BlurPlan direct{rules, axis(info.pixels().x, settings.sigma_x),
                        axis(info.pixels().y, settings.sigma_y)};
  if (settings.method == Method::kExact) return direct;

  BlurPlan best = direct;
  const auto consider = [&](BlurRoute own, BlurPlan plan) {
    if (route == BlurRoute::kCheapest ? plan.cost_in_taps() < best.cost_in_taps() : own == route)
      best = std::move(plan);
  };
  const double tolerance = auto_tolerance(static_cast<float>(settings.support));
  AxisShrinker shrink(tolerance);
  const auto shrunk = [&](Allowance allowance) {
    const auto beside = [&](const AxisPlan& other) {
      return smooths_noise(other) ? allowance : Allowance::kStrict;
    };
    return BlurPlan{rules, shrink(direct.x, beside(direct.y)), shrink(direct.y, beside(direct.x))};
  };
  const BlurPlan generous = shrunk(Allowance::kGenerous);
  const BlurPlan both = doubles_errors(edges) ? shrunk(Allowance::kStrict) : generous;
  // Fewer rows also spare the other axis most of its work.
  if (smooths_noise(direct.x) && !both.shrinks_far()) {
    const Allowance alone = doubles_errors(edges) ? Allowance::kAloneAtEdges : Allowance::kAlone;
    consider(BlurRoute::kRowsShrunk, {rules, direct.x, shrink(direct.y, alone)});
  }
  consider(BlurRoute::kShrunk, both);
  if (doubles_errors(edges) && is_fine(generous))
    consider(BlurRoute::kShrunkInside, with_border(generous, best.keeps_patches() ? direct : best));

  const auto hats = [&](const AxisPlan& own) {
    KernelError allowed = allowed_error(tolerance, Allowance::kStrict);
    if (edges == Edges::kIgnore) allowed.any = 0.9 * tolerance;  // rescaling may double it
    return HatKernel::cheapest(own.kernel, allowed);
  };
  if (kHatBlocks < best.cost_in_taps()) {
    BlurPlan with_hats = direct;
    with_hats.hats = {hats(direct.x), hats(direct.y)};
    consider(BlurRoute::kHats, with_hats);
  }
  return best;
}

}  // namespace incgauss
