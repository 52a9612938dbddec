#include "core/sheets/tone_plan.h"

#include <numbers>

namespace incgauss {
namespace formulas {
#include "core/sheets/tones.cl"
}  // namespace formulas

namespace {

// How much each shortcut may take. Dividing by W magnifies an error, up to 50 times for a lone
// speck.
struct Leeway {
  double support;  // of the Gaussian in space, in sigmas
  double rung_error;
  double rung_reach;
  double steps_in_sigma;  // of a grid, whose error grows with the tolerance
};

Leeway leeway_for(TonePlan::Tones tones, double tolerance) {
  if (tones == TonePlan::Tones::kEachColor) return {4.4, 2e-4, 3.5, tolerance < 0.09 ? 1.4 : 2};
  return {3.6, 6.3e-4, 2.8, tolerance < 0.2 ? 1.05 : tolerance < 0.3 ? 1.4 : 2};
}

Rungs rungs_for(TonePlan::Tones tones, double tolerance) {
  const Leeway leeway = leeway_for(tones, tolerance);
  return {tolerance, leeway.rung_error, leeway.rung_reach};
}

// Below this step, the patches are larger than the margins that they would spare.
constexpr double kLeastStepOfStack = 4;

constexpr Coord kRungsAtOnce = 4;
constexpr int kWeightsSheet = 0;

Kernel kernel_on(const Ladder& ladder, double sigma, double support) {
  // That much flattens a period, and more would only cost taps.
  const auto [extent, edges] = ladder.samples(0);
  if (is_periodic(edges) && ladder.top() > 0)
    sigma = std::min(sigma, 2 * static_cast<double>(extent.size()));
  const double left = sigma_left(ladder, ladder.top(), sigma);
  return {left, kernel_radius(left, support)};
}

Coord reach_on(const Ladder& ladder, const Kernel& kernel) {
  const int splines = ladder.top() > 0 ? 4 : 0;
  return static_cast<Coord>(
      std::ceil((kernel.radius() + splines) * ladder.spacing(ladder.top()).step));
}

Span rungs_of(Workbench& bench, const Sheet& places, const Rungs& rungs) {
  const Range range =
      bench.simd().range(bench.download(places), places.rect.x.size(), places.rect.y.size());
  return rungs.for_places(range.low, range.high);
}

}  // namespace

// Each sample's way up the rungs.
class TonePlan::Walk {
 public:
  Walk(const TonePlan& plan, Workbench& bench, const Sheet& places,
       const std::optional<Sheet>& weights)
      : rungs(rungs_of(bench, places, plan.rungs_)),
        rate(static_cast<float>(-std::pow(plan.rungs_.spacing, 2) * std::numbers::log2e)),
        quotient(static_cast<float>(std::exp(-2 * std::pow(plan.rungs_.spacing, 2)))),
        around_(static_cast<float>(plan.rungs_.around)),
        bench_(bench),
        state_{bench.blank(places.rect), bench.blank(places.rect), places} {
    bench.apply(formulas::tone_seeds, places.rect, state_, {rate, around_});
    if (weights) bench.apply(formulas::weighted, places.rect, {state_[0], state_[0], *weights}, {});
  }

  void take(const Formula& formula, Coord first_rung, const Sheets& more) const {
    Sheets sheets = state_;
    sheets.insert(sheets.end(), more.begin(), more.end());
    bench_.apply(formula, state_[0].rect, sheets,
                 {static_cast<float>(first_rung), quotient, around_});
  }

  // The weights on the next few rungs.
  [[nodiscard]] Sheets spread(Coord first_rung) const {
    Sheets sheets;
    while (std::ssize(sheets) < kRungsAtOnce) sheets.push_back(bench_.blank(state_[0].rect));
    take(formulas::tone_spread, first_rung, sheets);
    return sheets;
  }

  const Span rungs;
  const float rate;
  const float quotient;

 private:
  float around_;
  Workbench& bench_;
  Sheets state_;
};

// The Gaussian in space, for one tile: on the pixels, on a grid, or on the stack.
class TonePlan::Blurs {
 public:
  Blurs(const TonePlan& plan, Workbench& bench, const Rect& tile, const Stacks& stacks)
      : plan_(plan), bench_(bench), tile_(tile), stack_(stacks.empty() ? nullptr : &stacks[0]) {
    if (plan.recipe.top() == 0) return;
    back_ = Resampling::back_to(plan.recipe, tile, 1);
    samples_ = {back_->from.x.grown(plan.x_.radius()), back_->from.y.grown(plan.y_.radius())};
    if (stack_ == nullptr) onto_ = Resampling::onto(plan.recipe, samples_, 1);
  }

  [[nodiscard]] bool has_stack() const { return stack_ != nullptr; }

  // Of `sheet`, or of the stack's sheet of that number.
  [[nodiscard]] Sheet of(const Sheet& sheet, int number) const {
    if (!back_) return bench_.blur(sheet, tile_, plan_.x_, plan_.y_, {});
    const Sheet small =
        onto_ ? bench_.shrink(sheet, *onto_) : stack_->sheet(bench_, number, samples_);
    return bench_.enlarge(bench_.blur(small, back_->from, plan_.x_, plan_.y_, {}), *back_);
  }

 private:
  const TonePlan& plan_;
  Workbench& bench_;
  Rect tile_;
  const Stack* stack_;
  Rect samples_;
  std::optional<Resampling> onto_;
  std::optional<Resampling> back_;
};

TonePlan::TonePlan(const Settings& settings, const Canvas& of_canvas, Tones tones)
    : SheetPlan(settings, of_canvas),
      tones_(tones),
      tolerance_(settings.get<float>("tolerance")),
      rungs_(rungs_for(tones, tolerance_)) {
  const Leeway leeway = leeway_for(tones, tolerance_);
  const double sigma = settings.get<float>("sigma") / static_cast<double>(canvas.factor);
  const double step = std::floor(sigma / leeway.steps_in_sigma);
  recipe.x = spline_ladder(recipe.x.samples(0), step, step > 1 ? 1 : 0);
  recipe.y = spline_ladder(recipe.y.samples(0), step, step > 1 ? 1 : 0);
  recipe.made_with = {{"tolerance", tolerance_}};
  x_ = kernel_on(recipe.x, sigma, leeway.support);
  y_ = kernel_on(recipe.y, sigma, leeway.support);
  const Coord pixels = std::max(reach_on(recipe.x, x_), reach_on(recipe.y, y_));
  if (step >= kLeastStepOfStack) stack_reaches = {pixels};
  set_margin(stack_reaches.empty() ? pixels : 0);
  if (stack_reaches.empty() && step > 1) tile_height = std::max(tile_height, 2 * kTileHeight);
}

Cost TonePlan::cost() const {
  // A tile of a photo has about half of the rungs.
  const double rungs = (rungs_.black_to_white / 2) + (2 * rungs_.around);
  const double taps = rungs * tone_count() * (recipe.top() > 0 ? 16 : 4 + (2 * x_.radius())) /
                      treatment.layout.colors;
  return {stack_reaches.empty() ? "tones" : "stacked tones", taps, taps};
}

std::string TonePlan::describe(bool /*on_device*/) const {
  return cost().route + ", step " +
         std::to_string(std::lround(recipe.x.spacing(recipe.top()).step)) + ", radius " +
         std::to_string(x_.radius());
}

int TonePlan::tone_count() const { return tones_ == Tones::kLuma ? 1 : treatment.layout.colors; }

int TonePlan::sheet_number(int tone, Coord rung) const {
  return kWeightsSheet + 1 + tone + (static_cast<int>(rung) * tone_count());
}

Sheet TonePlan::places_of(Workbench& bench, const Loaded& pixels, int tone) const {
  const Sheet values = tones_ == Tones::kLuma ? luma_of(bench, pixels) : pixels.channels[tone];
  return bench.make(formulas::tone_place, values.rect, {values},
                    {static_cast<float>(rungs_.black_to_white), static_cast<float>(rungs_.black)});
}

TonePlan::Sums TonePlan::sums_of(Workbench& bench, const Rect& tile, const Loaded& pixels,
                                 const Blurs& blurs, int tone) const {
  const Sheet places = places_of(bench, pixels, tone);
  const Walk own(*this, bench, places.part(tile), std::nullopt);
  std::optional<Walk> around;
  if (!blurs.has_stack()) around.emplace(*this, bench, places, pixels.weights);
  const Sheet none = bench.filled(tile, 0);
  const Sums sums{bench.filled(tile, 0), bench.filled(tile, 0)};
  for (Coord first = (around ? *around : own).rungs.begin; first < own.rungs.end;
       first += kRungsAtOnce) {
    bench.borrowing([&] {
      Sheets sheets = around ? around->spread(first) : Sheets(kRungsAtOnce, none);
      if (first + kRungsAtOnce <= own.rungs.begin) return;
      for (Coord i = 0; i < kRungsAtOnce; ++i) {
        sheets[i] = own.rungs.contains(first + i)
                        ? blurs.of(sheets[i], sheet_number(tone, first + i))
                        : none;
      }
      sheets.insert(sheets.end(), {sums.weight, sums.difference});
      own.take(formulas::tone_gather, first, sheets);
    });
  }
  const double scale = rungs_.spacing / std::sqrt(std::numbers::pi / 2);
  bench.apply(
      formulas::tone_sums, tile, {sums.weight, sums.difference, places},
      {own.rate, own.quotient, static_cast<float>(scale),
       static_cast<float>(2 * scale / rungs_.black_to_white), static_cast<float>(rungs_.count)});
  return sums;
}

void TonePlan::make(Workbench& bench, const Rect& tile, const Stacks& stacks,
                    const Source* /*map*/) const {
  const Loaded pixels = load(bench, tile.grown(margin));
  const Blurs blurs(*this, bench, tile, stacks);
  std::optional<Sheet> rescaling;
  if (pixels.weights) {
    const Sheet none = bench.filled(tile, 0);
    const Sheet counts =
        bench.make(formulas::either, tile, {bench.filled(tile, 1), none, *pixels.weights});
    rescaling =
        bench.make(formulas::quotient, tile, {counts, blurs.of(*pixels.weights, kWeightsSheet)});
  }
  for (int tone = 0; tone < tone_count(); ++tone) {
    bench.borrowing([&] {
      const Sums sums = sums_of(bench, tile, pixels, blurs, tone);
      for (const Sheet& sum : rescaling ? Sheets{sums.weight, sums.difference} : Sheets{})
        bench.apply(formulas::product, tile, {sum, sum, *rescaling}, {});
      change(bench, tile,
             tones_ == Tones::kLuma ? pixels.colors() : pixels.colors().subspan(tone, 1), sums);
    });
  }
  bench.store(pixels.channels, tile);
}

void TonePlan::make_patches(Workbench& bench, PatchOrder& order, const Source* /*map*/) const {
  const Loaded pixels = load(bench, order.cell);
  const Resampling onto = Resampling::into_patch(recipe, order.cell, 1);
  PatchBuilder patch;
  if (pixels.weights) patch.add(kWeightsSheet, bench, bench.shrink(*pixels.weights, onto));
  for (int tone = 0; tone < tone_count(); ++tone) {
    bench.borrowing([&] {
      const Walk walk(*this, bench, places_of(bench, pixels, tone), pixels.weights);
      for (const Span rungs : split(walk.rungs, kRungsAtOnce, walk.rungs.begin)) {
        bench.borrowing([&] {
          const Sheets sheets = walk.spread(rungs.begin);
          for (Coord i = 0; i < rungs.size(); ++i)
            patch.add(sheet_number(tone, rungs.begin + i), bench, bench.shrink(sheets[i], onto));
        });
      }
    });
  }
  order.patches[1] = patch.finished();
}

}  // namespace incgauss
