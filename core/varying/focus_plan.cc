#include "core/varying/focus_plan.h"

#include <cmath>

#include "core/pixels/finisher.h"

namespace incgauss {
namespace {

// Both are in steps of a level. The first is the blur that the level has, and the second the least
// that a pixel adds to it. With less of either the level's grid would show, and more costs taps.
constexpr double kLevelSigma = 1;
constexpr double kLeastSigmaLeft = 1;

// A gather reaches this many steps beyond kGatherSigmas.
constexpr double kSlack = 0.1;

// Where the Gaussian that halves a level is cut off, in samples of the finer level. The first one
// is wider, since the pixels have no blur yet. The odd digits keep a tap from falling right on the
// cut-off, where rounding would decide.
constexpr double kFirstHalvingRadius = 9.0137;
constexpr double kHalvingRadius = 7.0137;

// Cells are large, since even the coarsest patch is some 17 samples wide.
constexpr Coord kCellSize = 4 * kTileWidth;

double step_of(int level) { return std::ldexp(1, level); }

double least_sigma_of(int level) {
  return level == 0 ? 0 : std::hypot(kLevelSigma, kLeastSigmaLeft) * step_of(level);
}

double halving_radius(int level) {
  return level == 1 ? kFirstHalvingRadius : kHalvingRadius * step_of(level - 1);
}

Ladder::Spacing halving(const Ladder& ladder, int level) {
  using Weighting = Ladder::Weighting;
  const auto [extent, edges] = ladder.samples(0);
  const auto size = static_cast<double>(extent.size());
  const double finer_variance = level == 1 ? 0 : std::pow(kLevelSigma * step_of(level - 1), 2);
  const double sigma = std::sqrt(std::pow(kLevelSigma * step_of(level), 2) - finer_variance);
  double step = step_of(level);
  Coord period = 0;
  if (is_periodic(edges)) {
    // Every Gaussian of this level flattens a period so short to within 3e-6.
    if (step >= 1.2 * size) {
      const bool is_flat = level > 1 && ladder.spacing(level - 1).period == 1;
      return {is_flat ? Weighting::kCopy : Weighting::kMean, size, (size - 1) / 2, 1};
    }
    period = std::max<Coord>(2, ceil_div(extent.size(), Coord{1} << level));
    step = size / static_cast<double>(period);
  }
  return {Weighting::kGaussian, step, (step - 1) / 2, period, halving_radius(level), sigma};
}

// Adds a level, and returns its rule.
GatherRule climb(Ladder& ladder, const GatherRule& finer) {
  const int level = ladder.top() + 1;
  ladder.climb(halving(ladder, level));
  const Ladder::Spacing& spacing = ladder.spacing(level);
  if (spacing.period == 1) return {0, 0, 0};
  return {static_cast<float>(finer.variance + ladder.variance_of(level)),
          static_cast<float>(1 / spacing.step),
          static_cast<float>(kSlack * step_of(level) / spacing.step)};
}

}  // namespace

bool FocusPlan::passes_through() const { return sigmas_in(output()).high < kSharpSigma; }

PatchScheme FocusPlan::patch_scheme() const {
  return {x, y, kCellSize, kCellSize, rules.layout, rules.light};
}

std::string FocusPlan::describe(bool /*on_device*/) const {
  return std::string(shape ? "focus" : "map") + ", " + std::to_string(levels.size()) + " levels";
}

Range FocusPlan::sigmas_for(Range amounts) const {
  const auto [low, high] = std::minmax({sigma_for(amounts.low), sigma_for(amounts.high)});
  return {low, high};
}

Range FocusPlan::sigmas_in(const Rect& rect) const {
  if (shape) return sigmas_for(shape->amounts_in(rect));
  return sigmas_for({0, intersect(rect, map).empty() ? 0.0 : 1.0});
}

int FocusPlan::level_for(double pixel_sigma) const {
  int level = 0;
  while (level + 1 < std::ssize(levels) && pixel_sigma >= levels[level + 1].least_sigma) ++level;
  return level;
}

Coord FocusPlan::taps_reach(int level, const GatherRule& rule, double largest) const {
  const double own = std::min(largest, least_sigma_of(level + 1));
  const double left = std::sqrt(std::max(0.0, (own * own) - rule.variance)) * rule.samples_a_pixel;
  constexpr double kRounding = 1e-3;
  const double taps =
      (kGatherSigmas * std::max<double>(left, kNarrowestGather)) + rule.slack + kRounding;
  // On level 0 a pixel lies right on its sample.
  return static_cast<Coord>(level == 0 ? std::floor(taps) : std::ceil(taps));
}

Coord FocusPlan::reach(int level, double largest) const {
  if (level == 0) return largest < kSharpSigma ? 0 : taps_reach(0, levels.front().x, largest);
  const double own = std::min(largest, least_sigma_of(level + 1));
  constexpr double kLeastVariance = 0.99 * kLevelSigma * kLevelSigma;
  const double step = step_of(level);
  double pixels =
      (kGatherSigmas * std::sqrt(std::max(0.0, (own * own) - (kLeastVariance * step * step)))) +
      (kSlack * step);
  for (int finer = 1; finer <= level; ++finer) pixels += halving_radius(finer);
  return static_cast<Coord>(std::ceil(pixels));
}

FocusPlan::FocusPlan(const FocusSettings& own, const PixelRules& pixel_rules, const InputInfo& info,
                     bool follows_map)
    : Plan(pixel_rules),
      sigma(static_cast<float>(own.sigma / static_cast<double>(info.factor))),
      invert(own.invert),
      map(info.map.empty() ? Rect{} : reduced(info.map, info.factor)),
      map_luma(info.map_luma),
      x({info.pixels().x, rules.edges}),
      y({info.pixels().y, rules.edges}) {
  if (!follows_map) shape.emplace(own, info.extent, info.factor);
  if (shape && info.endless) sigma = 0;  // a shape has no place on an endless input
  constexpr GatherRule kPixels{0, 1, 0.55F};
  levels.push_back({0, kPixels, kPixels});
  for (int level = 1; sigma >= static_cast<float>(least_sigma_of(level)); ++level) {
    const Level finer = levels.back();
    levels.push_back(
        {static_cast<float>(least_sigma_of(level)), climb(x, finer.x), climb(y, finer.y)});
  }
}

}  // namespace incgauss
