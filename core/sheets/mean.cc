#include "core/sheets/mean.h"

namespace incgauss {
namespace {

// Below this step, a stack's patches are larger than the margins that they would spare.
constexpr double kLeastStepOfStack = 4;

}  // namespace

Gaussian::Gaussian(double sigma, const Fineness& fineness, PatchScheme& scheme) {
  const double step =
      std::floor(sigma / fineness.steps_in_sigma / fineness.step_unit) * fineness.step_unit;
  if (step > 1) level = scheme.top() + 1;
  is_stacked = step >= kLeastStepOfStack;
  for (const auto& [ladder, kernel] : {std::tie(scheme.x, x), std::tie(scheme.y, y)}) {
    if (level > 0) climb_by_spline(ladder, step, true);
    // A sigma of two periods makes a mirrored or wrapped image flat. More would only cost taps.
    const auto [extent, edges] = ladder.samples(0);
    const double largest_sigma =
        level > 0 && is_periodic(edges) ? 2 * static_cast<double>(extent.size()) : sigma;
    const double on_grid = sigma_left(ladder, level, std::min(sigma, largest_sigma));
    kernel = Kernel(on_grid, kernel_radius(on_grid, fineness.support));
    const int samples = kernel.radius() + (level > 0 ? 4 : 0);  // each spline reaches two
    reach = std::max(reach, static_cast<Coord>(std::ceil(samples * ladder.spacing(level).step)));
  }
}

TileBlur::TileBlur(const Gaussian& planned, const Tile& whole, SheetEdges past)
    : gaussian(planned), tile(whole), beyond(past) {
  if (gaussian.level > 0) {
    back = Resampling::back_to(tile.scheme, tile.rect, gaussian.level);
    samples = {back->from.x.grown(gaussian.x.radius()), back->from.y.grown(gaussian.y.radius())};
    if (tile.stacks.contains(gaussian.level)) stack = &tile.stacks.at(gaussian.level);
    if (stack == nullptr) onto = Resampling::onto(tile.scheme, samples, gaussian.level);
  }
  if (tile.pixels.weights) blurred_weights = blur(*tile.pixels.weights, kWeightsSheet);
}

Sheet TileBlur::blur(const Sheet& sheet, int number) const {
  Workbench& bench = tile.bench;
  if (!back) return bench.blur(sheet, tile.rect, gaussian.x, gaussian.y, beyond);
  const Sheet small = onto ? bench.shrink(sheet, *onto) : stack->sheet(bench, number, samples);
  return bench.enlarge(bench.blur(small, back->from, gaussian.x, gaussian.y, {}), *back);
}

Sheet TileBlur::mean(const Sheet& sheet, int number) const {
  const std::optional<Sheet>& weights = tile.pixels.weights;
  if (!weights) return blur(sheet, number);
  const Sheet sum = blur(
      stack != nullptr ? sheet : tile.bench.make(formulas::weighted, sheet.rect, sheet, *weights),
      number);
  tile.bench.apply(formulas::quotient, tile.rect, sum, sum, *blurred_weights);
  return sum;
}

}  // namespace incgauss
