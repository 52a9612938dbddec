#include "core/sheets/tone_plan.h"

#include <sstream>

#include "core/sheets/tone_grid.h"

namespace incgauss {

namespace {

// How much each shortcut may take. Dividing by W magnifies an error, up to 50 times for a lone
// speck.
struct Leeway {
  double support;  // of the Gaussian in space, in sigmas
  double rung_error;
  double magnified;
  double steps_in_sigma;  // of a grid, whose error grows with the tolerance
  double step_unit;  // in pixels; clarity's grids have no error to spare for steps between pixels
};

Leeway leeway_for(TonePlan::Tones tones, double tolerance) {
  if (tones == TonePlan::Tones::kEachColor)
    return {4.4, 2e-4, 50, tolerance < 0.09 ? 1.4 : 2, 0.25};
  return {3.6, 6.3e-4, 1, tolerance < 0.2 ? 1.05 : tolerance < 0.3 ? 1.4 : 2, 1};
}

Rungs rungs_for(TonePlan::Tones tones, double tolerance) {
  const Leeway leeway = leeway_for(tones, tolerance);
  return {tolerance, leeway.rung_error, leeway.magnified};
}

// Below this step, the patches are larger than the margins that they would spare.
constexpr double kLeastStepOfStack = 4;

// So few rungs are shrunk into a patch sooner as sheets than by windows.
constexpr Coord kMostRungsShrunkAsSheets = 16;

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

bool is_on_device(const Workbench& bench, const Sheet& sheet) {
  return bench.host_rows(sheet).data == nullptr;
}

// The formulas take eight rungs at a time. They begin at a multiple of eight in every tile, so that
// all tiles round a sample's weights alike.
constexpr Coord kRungsAtOnce = 8;
using RungSheets = std::array<Sheet, kRungsAtOnce>;

float middle_of_group(Coord rung) {
  return static_cast<float>(rung - (rung % kRungsAtOnce)) + ((kRungsAtOnce - 1) / 2.0F);
}

// Each sample's weights on the group that `rung` is in.
RungSheets spread(Workbench& bench, const Rungs& rungs, Coord rung, const Sheet& places,
                  const Sheet& counts) {
  RungSheets on;
  for (Sheet& sheet : on) sheet = bench.blank(places.rect);
  bench.apply(formulas::tone_spread, places.rect, on[0], on[1], on[2], on[3], on[4], on[5], on[6],
              on[7], places, counts, middle_of_group(rung), rungs.rate, rungs.factor, rungs.around);
  return on;
}

}  // namespace

// The Gaussian in space, for one tile: on the pixels, on a grid, or on the stack.
class TonePlan::Blurs {
 public:
  Blurs(const TonePlan& plan, Workbench& bench, const Rect& tile, const Stacks& stacks)
      : plan_(plan), bench_(bench), tile_(tile), stack_(stacks.empty() ? nullptr : &stacks[0]) {
    if (plan.scheme.top() == 0) return;
    back_ = Resampling::back_to(plan.scheme, tile, 1);
    samples_ = {back_->from.x.grown(plan.x_.radius()), back_->from.y.grown(plan.y_.radius())};
    if (stack_ == nullptr) onto_ = Resampling::onto(plan.scheme, samples_, 1);
  }

  // Of `sheet`, or of the stack's sheet of that number.
  [[nodiscard]] Sheet of(const Sheet& sheet, int number) const {
    if (!back_) return bench_.blur(sheet, tile_, plan_.x_, plan_.y_, {});
    const Sheet small =
        onto_ ? bench_.shrink(sheet, *onto_) : stack_->sheet(bench_, number, samples_);
    return bench_.enlarge(bench_.blur(small, back_->from, plan_.x_, plan_.y_, {}), *back_);
  }

  [[nodiscard]] Sums sums_by_sheets(int tone, const Sheet& places, const Sheet& counts) const {
    const Sums sums{bench_.filled(tile_, 0), bench_.filled(tile_, 0)};
    const Rungs& rungs = plan_.rungs_;
    const Sheet none = bench_.filled(tile_, 0);
    for (const Span group : split(rungs_of(bench_, places.part(tile_), rungs), kRungsAtOnce)) {
      bench_.scoped([&] {
        const RungSheets weights =
            stack_ != nullptr ? RungSheets{} : spread(bench_, rungs, group.begin, places, counts);
        RungSheets on;
        on.fill(none);
        for (Coord rung = group.begin; rung < group.end; ++rung)
          on[rung % kRungsAtOnce] =
              of(weights[rung % kRungsAtOnce], plan_.sheet_number(tone, rung));
        bench_.apply(formulas::tone_gather, tile_, sums.weight, sums.difference, places, on[0],
                     on[1], on[2], on[3], on[4], on[5], on[6], on[7], middle_of_group(group.begin),
                     rungs.rate, rungs.factor, rungs.around, rungs.least_weight);
      });
    }
    bench_.apply(formulas::tone_sums, tile_, sums.weight, sums.difference, places, rungs.rate,
                 rungs.factor, static_cast<float>(rungs.count - kWindow), rungs.sum_to_w,
                 rungs.moment_to_d);
    return sums;
  }

  [[nodiscard]] Sums sums_by_windows(int tone, const Sheet& places, const Sheet& counts) const {
    const Sums sums{bench_.blank(tile_), bench_.blank(tile_)};
    ToneGrid grid(bench_, plan_.rungs_, places, samples_);
    if (onto_) grid.shrink(places, counts, *onto_);
    for (Coord rung = grid.rungs().begin; stack_ != nullptr && rung < grid.rungs().end; ++rung) {
      bench_.scoped(
          [&] { grid.set(rung, stack_->sheet(bench_, plan_.sheet_number(tone, rung), samples_)); });
    }
    grid.blur(plan_.x_, plan_.y_);
    grid.gather(places, back_.value(), sums.weight, sums.difference);
    return sums;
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

TonePlan::TonePlan(double sigma, double tolerance, Tones tones, const Settings& settings,
                   const InputInfo& input)
    : SheetPlan(settings, input),
      tones_(tones),
      rungs_(rungs_for(tones, static_cast<float>(tolerance))) {
  const Leeway leeway = leeway_for(tones, static_cast<float>(tolerance));
  sigma = static_cast<float>(sigma) / static_cast<double>(info.factor);
  const double step =
      std::floor(sigma / leeway.steps_in_sigma / leeway.step_unit) * leeway.step_unit;
  scheme.x = spline_ladder(scheme.x.samples(0), step, step > 1 ? 1 : 0);
  scheme.y = spline_ladder(scheme.y.samples(0), step, step > 1 ? 1 : 0);
  scheme.made_with = tolerance;  // the patches still serve when only sigma or amount changes
  x_ = kernel_on(scheme.x, sigma, leeway.support);
  y_ = kernel_on(scheme.y, sigma, leeway.support);
  const Coord pixels = std::max(reach_on(scheme.x, x_), reach_on(scheme.y, y_));
  if (step >= kLeastStepOfStack) stack_reaches = {pixels};
  set_margin(stack_reaches.empty() ? pixels : 0);
  if (stack_reaches.empty() && step > 1) tile_height = std::max(tile_height, 2 * kTileHeight);
}

Cost TonePlan::cost() const {
  // A tile of a photo has about half of the rungs.
  const double rungs = (rungs_.black_to_white / 2) + (2 * rungs_.around);
  const double taps =
      rungs * tone_count() * (scheme.top() > 0 ? 16 : 4 + (2 * x_.radius())) / rules.layout.colors;
  const double by_windows = (90 + (2 * rungs)) * tone_count() / rules.layout.colors;
  return {stack_reaches.empty() ? "tones" : "stacked tones",
          uses_windows(false) ? by_windows : taps, taps};
}

std::string TonePlan::describe(bool on_device) const {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(3);
  text << cost().route << ", step " << scheme.x.spacing(scheme.top()).step << ", radius "
       << x_.radius() << (uses_windows(on_device) ? ", by windows" : ", by sheets");
  return text.str();
}

bool TonePlan::uses_windows(bool on_device) const {
  return !on_device && scheme.top() > 0 && rungs_.fit_a_window();
}

int TonePlan::tone_count() const { return tones_ == Tones::kLuma ? 1 : rules.layout.colors; }

int TonePlan::sheet_number(int tone, Coord rung) const {
  return kWeightsSheet + 1 + tone + (static_cast<int>(rung) * tone_count());
}

Sheet TonePlan::places_of(Workbench& bench, const PixelSheets& pixels, int tone) const {
  const Sheet values = tones_ == Tones::kLuma ? luma_of(bench, pixels) : pixels.channels[tone];
  return bench.make(formulas::tone_place, values.rect, values,
                    static_cast<float>(rungs_.black_to_white), static_cast<float>(rungs_.black));
}

TonePlan::Sums TonePlan::sums_of(Workbench& bench, const PixelSheets& pixels, const Sheet& counts,
                                 const Blurs& blurs, int tone) const {
  const Sheet places = places_of(bench, pixels, tone);
  return uses_windows(is_on_device(bench, places)) ? blurs.sums_by_windows(tone, places, counts)
                                                   : blurs.sums_by_sheets(tone, places, counts);
}

void TonePlan::make(Workbench& bench, const Rect& tile, const Stacks& stacks,
                    const Source* /*map*/) const {
  const PixelSheets pixels = load(bench, tile.grown(margin));
  const Blurs blurs(*this, bench, tile, stacks);
  const Sheet counts = pixels.weights ? *pixels.weights : bench.filled(tile.grown(margin), 1);
  std::optional<Sheet> rescaling;
  if (pixels.weights) {
    const Sheet none = bench.filled(tile, 0);
    const Sheet shows =
        bench.make(formulas::either, tile, bench.filled(tile, 1), none, *pixels.weights);
    rescaling =
        bench.make(formulas::quotient, tile, shows, blurs.of(*pixels.weights, kWeightsSheet));
  }
  for (int tone = 0; tone < tone_count(); ++tone) {
    bench.scoped([&] {
      const Sums sums = sums_of(bench, pixels, counts, blurs, tone);
      for (const Sheet& sum : rescaling ? Sheets{sums.weight, sums.difference} : Sheets{})
        bench.apply(formulas::product, tile, sum, sum, *rescaling);
      change(bench, tile,
             tones_ == Tones::kLuma ? pixels.colors() : pixels.colors().subspan(tone, 1), sums);
    });
  }
  bench.store(pixels.channels, tile);
}

void TonePlan::make_patches(Workbench& bench, PatchOrder& order, const Source* /*map*/) const {
  const PixelSheets pixels = load(bench, order.cell);
  const Resampling onto = Resampling::into_patch(scheme, order.cell, 1);
  const Sheet counts = pixels.weights ? *pixels.weights : bench.filled(order.cell, 1);
  PatchBuilder patch;
  if (pixels.weights) patch.add(kWeightsSheet, bench, bench.shrink(*pixels.weights, onto));
  for (int tone = 0; tone < tone_count(); ++tone) {
    bench.scoped([&] {
      const Sheet places = places_of(bench, pixels, tone);
      if (uses_windows(is_on_device(bench, places)) && rungs_.count > kMostRungsShrunkAsSheets) {
        ToneGrid grid(bench, rungs_, places, onto.to);
        grid.shrink(places, counts, onto);
        for (Coord rung = grid.rungs().begin; rung < grid.rungs().end; ++rung)
          bench.scoped([&] { patch.add(sheet_number(tone, rung), bench, grid.sheet_of(rung)); });
        return;
      }
      for (const Span group : split(rungs_of(bench, places, rungs_), kRungsAtOnce)) {
        bench.scoped([&] {
          const RungSheets weights = spread(bench, rungs_, group.begin, places, counts);
          for (Coord rung = group.begin; rung < group.end; ++rung)
            patch.add(sheet_number(tone, rung), bench,
                      bench.shrink(weights[rung % kRungsAtOnce], onto));
        });
      }
    });
  }
  order.patches[1] = patch.finished();
}

}  // namespace incgauss
