#include "core/sheets/tone_plan.h"

#include <sstream>

#include "core/sheets/tone_grid.h"

namespace incgauss {
namespace {

// The surface blur divides by W, which magnifies an error up to 50 times for a lone speck. So it
// gets finer grids and more rungs than clarity. A grid's error grows with the tolerance.
Fineness fineness_for(TonePlan::Tones tones, double tolerance) {
  if (tones == TonePlan::Tones::kEachColor) return {4.4, tolerance < 0.09 ? 1.4 : 2, 0.25};
  return {3.6, tolerance < 0.2 ? 1.05 : tolerance < 0.3 ? 1.4 : 2, 1};
}

Rungs rungs_for(TonePlan::Tones tones, double tolerance) {
  return tones == TonePlan::Tones::kEachColor ? Rungs(tolerance, 2e-4, 50)
                                              : Rungs(tolerance, 6.3e-4, 1);
}

// Up to this many rungs, making a patch is quicker by sheets than by windows.
constexpr Coord kMostRungsShrunkAsSheets = 16;

bool is_on_device(const Workbench& bench, const Sheet& sheet) {
  return bench.host_rows(sheet).data == nullptr;
}

// A device takes all rungs. Its large tiles have nearly all, and asking would mean waiting for it.
Span rungs_of(Workbench& bench, const Sheet& places, const Rungs& rungs) {
  if (is_on_device(bench, places)) return {0, rungs.count};
  const Range range =
      bench.simd().range(bench.host_rows(places), places.rect.x.size(), places.rect.y.size());
  return rungs.for_places(range.low, range.high);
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

TonePlan::TonePlan(double sigma, double tolerance, double texture, Tones tones,
                   const Settings& settings, const InputInfo& input)
    : SheetPlan(settings, input),
      tones_(tones),
      rungs_(rungs_for(tones, static_cast<float>(tolerance))),
      gaussian_(plan_gaussian(sigma, fineness_for(tones, static_cast<float>(tolerance)))),
      texture_(static_cast<float>(texture) / static_cast<double>(info.factor),
               {.support = 4, .steps_in_sigma = INFINITY}, scheme) {
  sheet_counts = {20, 14};
  if (texture_.reach > 0) {
    sheet_counts = {36, 2};
    for (auto& [level, own] : stack_reaches) own += texture_.reach;
    set_margin(margin + texture_.reach);
    // The sums are needed around the tile too, which costs a larger one less.
    const Coord side = std::min(round_up(32 * texture_.reach, kTileWidth), 3 * kTileWidth);
    tile_width = std::max(tile_width, side);
    tile_height = std::max(tile_height, side);
  }
  scheme.made_with = tolerance;  // the patches still serve when another setting changes
}

Cost TonePlan::cost() const {
  const double for_each_rung = 1.0 * tone_count() *
                               (gaussian_.level > 0 ? 16 : 4 + (2 * gaussian_.x.radius())) /
                               rules.layout.colors;
  // A small tile of a photo has about half of the rungs.
  const double rungs = (rungs_.black_to_white / 2) + (2 * rungs_.around);
  const double by_windows = (90 + (2 * rungs)) * tone_count() / rules.layout.colors;
  return {with_stacks(uses_windows(false) ? "tones by windows" : "tones by sheets"),
          uses_windows(false) ? by_windows : rungs * for_each_rung,
          static_cast<double>(rungs_.count) * for_each_rung};
}

std::string TonePlan::describe(bool on_device) const {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(3);
  text << (gaussian_.is_stacked ? "stacked tones" : "tones") << ", step "
       << scheme.x.spacing(gaussian_.level).step << ", radius " << gaussian_.x.radius()
       << (uses_windows(on_device) ? ", by windows" : ", by sheets");
  return text.str();
}

bool TonePlan::uses_windows(bool on_device) const {
  return !on_device && gaussian_.level > 0 && rungs_.fit_a_window();
}

int TonePlan::tone_count() const { return tones_ == Tones::kLuma ? 1 : rules.layout.colors; }

int TonePlan::sheet_number(int tone, Coord rung) const {
  return TileBlur::kWeightsSheet + 1 + tone + (static_cast<int>(rung) * tone_count());
}

Sheet TonePlan::places_of(const Tile& tile, int tone) const {
  const Sheet values =
      tones_ == Tones::kLuma ? luma_of(tile.bench, tile.pixels) : tile.pixels.channels[tone];
  return tile.bench.make(formulas::tone_place, values.rect, values,
                         static_cast<float>(rungs_.black_to_white),
                         static_cast<float>(rungs_.black));
}

TonePlan::Sums TonePlan::sums_by_sheets(const TileBlur& blur, int tone, const Sheet& places,
                                        const Sheet& counts) const {
  Workbench& bench = blur.tile.bench;
  const Rect& tile = blur.tile.rect;
  const Sums sums{bench.filled(tile, 0), bench.filled(tile, 0)};
  const Sheet none = bench.filled(tile, 0);
  for (const Span group : split(rungs_of(bench, places.part(tile), rungs_), kRungsAtOnce)) {
    bench.scoped([&] {
      const RungSheets weights =
          blur.stack != nullptr ? RungSheets{} : spread(bench, rungs_, group.begin, places, counts);
      RungSheets on;
      on.fill(none);
      for (Coord rung = group.begin; rung < group.end; ++rung)
        on[rung % kRungsAtOnce] = blur.blur(weights[rung % kRungsAtOnce], sheet_number(tone, rung));
      bench.apply(formulas::tone_gather, tile, sums.weight, sums.difference, places, on[0], on[1],
                  on[2], on[3], on[4], on[5], on[6], on[7], middle_of_group(group.begin),
                  rungs_.rate, rungs_.factor, rungs_.around, rungs_.least_weight);
    });
  }
  bench.apply(formulas::tone_sums, tile, sums.weight, sums.difference, places, rungs_.rate,
              rungs_.factor, static_cast<float>(rungs_.count - kWindow), rungs_.sum_to_w,
              rungs_.moment_to_d);
  return sums;
}

TonePlan::Sums TonePlan::sums_by_windows(const TileBlur& blur, int tone, const Sheet& places,
                                         const Sheet& counts) const {
  Workbench& bench = blur.tile.bench;
  const Sums sums{bench.blank(blur.tile.rect), bench.blank(blur.tile.rect)};
  ToneGrid grid(bench, rungs_, places, blur.samples);
  if (blur.onto) grid.shrink(places, counts, *blur.onto);
  for (Coord rung = grid.rungs().begin; blur.stack != nullptr && rung < grid.rungs().end; ++rung)
    bench.scoped(
        [&] { grid.set(rung, blur.stack->sheet(bench, sheet_number(tone, rung), blur.samples)); });
  grid.blur(gaussian_.x, gaussian_.y);
  grid.gather(places, blur.back.value(), sums.weight, sums.difference);
  return sums;
}

// Where the change must be known, so that its mean is right on the tile. Under clamp, the mean
// repeats the change of the outermost pixels.
Rect TonePlan::changed_for(const Rect& tile) const {
  const Rect around = tile.grown(texture_.reach);
  return rules.edges == Edges::kClamp ? intersect(around, hull(output(), tile)) : around;
}

void TonePlan::filter(const Tile& tile) const {
  Workbench& bench = tile.bench;
  const Rect rect = changed_for(tile.rect);
  const PixelSheets& pixels = tile.pixels;
  const TileBlur blur(gaussian_, {bench, rect, pixels, scheme, tile.stacks, tile.host});
  PixelSheets changed = pixels;
  if (changed.weights) changed.weights = changed.weights->part(rect);
  std::optional<TileBlur> texture;
  if (texture_.reach > 0)
    texture.emplace(texture_, Tile{bench, tile.rect, changed, scheme, tile.stacks, tile.host});
  const Sheet counts =
      pixels.weights ? *pixels.weights : bench.filled(pixels.channels.front().rect, 1);
  // This turns the sums into means. It is 0 for a pixel without alpha, which then stays as it is.
  std::optional<Sheet> rescaling;
  if (pixels.weights) {
    const Sheet shows =
        bench.make(formulas::either, rect, bench.filled(rect, 1), bench.filled(rect, 0), counts);
    rescaling = bench.make(formulas::quotient, rect, shows, *blur.blurred_weights);
  }
  for (int tone = 0; tone < tone_count(); ++tone) {
    bench.scoped([&] {
      const Sheet places = places_of(tile, tone);
      const Sums sums = uses_windows(is_on_device(bench, places))
                            ? sums_by_windows(blur, tone, places, counts)
                            : sums_by_sheets(blur, tone, places, counts);
      for (const Sheet& sum : rescaling ? Sheets{sums.weight, sums.difference} : Sheets{})
        bench.apply(formulas::product, rect, sum, sum, *rescaling);
      Sheet change = change_of(bench, rect, sums);
      if (texture) change = texture->mean(change);
      if (texture && pixels.weights)
        bench.apply(formulas::only_where, tile.rect, change, *pixels.weights);
      limit(bench, change.part(tile.rect), pixels);
      for (const Sheet& color :
           tones_ == Tones::kLuma ? pixels.colors() : pixels.colors().subspan(tone, 1))
        bench.apply(formulas::add_scaled, tile.rect, color, change, 1);
    });
  }
}

void TonePlan::add_rungs(PatchBuilder& patch, const Tile& cells, int tone, const Sheet& counts,
                         const Resampling& onto) const {
  Workbench& bench = cells.bench;
  const Sheet places = places_of(cells, tone);
  if (uses_windows(is_on_device(bench, places)) && rungs_.count > kMostRungsShrunkAsSheets) {
    ToneGrid grid(bench, rungs_, places, onto.to);
    grid.shrink(places, counts, onto);
    for (Coord rung = grid.rungs().begin; rung < grid.rungs().end; ++rung)
      bench.scoped([&] { patch.add(sheet_number(tone, rung), grid.sheet_of(rung)); });
    return;
  }
  for (const Span group : split(rungs_of(bench, places, rungs_), kRungsAtOnce)) {
    bench.scoped([&] {
      const RungSheets weights = spread(bench, rungs_, group.begin, places, counts);
      for (Coord rung = group.begin; rung < group.end; ++rung)
        patch.add(sheet_number(tone, rung), bench.shrink(weights[rung % kRungsAtOnce], onto));
    });
  }
}

void TonePlan::make_patches(const Tile& cells, PatchBuilders& patches) const {
  Workbench& bench = cells.bench;
  const std::optional<Sheet>& weights = cells.pixels.weights;
  const Resampling onto = Resampling::into_patch(scheme, cells.rect, gaussian_.level);
  const Sheet counts = weights ? *weights : bench.filled(cells.rect, 1);
  PatchBuilder& patch = patches.at(gaussian_.level);
  if (weights) patch.add(TileBlur::kWeightsSheet, bench.shrink(counts, onto));
  for (int tone = 0; tone < tone_count(); ++tone)
    bench.scoped([&] { add_rungs(patch, cells, tone, counts, onto); });
}

}  // namespace incgauss
