#include "core/sheets/sheet_plan.h"

#include "core/pixels/finisher.h"

namespace incgauss {
namespace {

constexpr Coord kStackCell = 2 * kTileWidth;

// The cache holds the patches of a few regions.
constexpr Coord kRegionWidth = 16 * kTileWidth;
constexpr Coord kRegionHeight = 8 * kTileHeight;
constexpr std::size_t kStackBytes = std::size_t{160} << 20;

}  // namespace

SheetPlan::SheetPlan(const Settings& settings, const InputInfo& input)
    : Plan({settings, input}),
      info(input),
      scheme{Ladder({info.pixels().x, rules.edges}),
             Ladder({info.pixels().y, rules.edges}),
             kStackCell,
             kStackCell,
             rules.layout,
             rules.light,
             settings.own} {}

void SheetPlan::set_margin(Coord pixels) {
  margin = pixels;
  tile_width = std::max(2 * kTileWidth, round_up(4 * margin, kTileWidth));
  tile_height = std::max(kTileHeight, round_up(4 * margin, kTileHeight));
}

Coord SheetPlan::loaded_pixels(Coord tile_scale) const {
  return ((tile_scale * tile_width) + (2 * margin)) * ((tile_scale * tile_height) + (2 * margin));
}

Coord SheetPlan::reach() const {
  Coord farthest = margin;
  for (const auto& [level, own] : stack_reaches) farthest = std::max(farthest, own);
  return farthest;
}

std::size_t SheetPlan::cache_bytes() const { return stack_reaches.empty() ? 0 : kStackBytes; }

std::vector<Cells> SheetPlan::cells_for(const PatchScheme& shrunk_by, const Rect& output) const {
  std::vector<Cells> cells;
  for (const auto& [level, own] : stack_reaches)
    cells.emplace_back(shrunk_by, level, output.grown(own));
  return cells;
}

Rect SheetPlan::input_always_read(const Rect& output) const {
  return {scheme.x.samples(0).sources_of(output.x.grown(margin)),
          scheme.y.samples(0).sources_of(output.y.grown(margin))};
}

Rect SheetPlan::reached_by(const Rect& input) const {
  return {scheme.x.samples(0).reached_by(input.x, reach(), output().x),
          scheme.y.samples(0).reached_by(input.y, reach(), output().y)};
}

void SheetPlan::render(const HostPixels& pixels, const Rect& rect,
                       const RenderResources& resources) const {
  // A filter that works at full size may have nothing left to do on a mipmap.
  if (passes_through())
    return Finisher(rules, pixels.source, pixels.sink, resources.simd).copy(rect);
  run_on_backend(*this, pixels, rect, resources);
}

void SheetPlan::run(const BackendJob& job, const Rect& output, const Workshop& workshop) const {
  const auto make_all = [&](std::span<PatchOrder> orders) {
    workshop.run(orders.size(), [&](Workbench& bench, std::size_t i) {
      make_patches({bench, orders[i].cell, load(bench, orders[i].cell), scheme, {}, job.map},
                   orders[i]);
    });
  };
  for (const Rect& region :
       stack_reaches.empty() ? std::vector{output} : split(output, kRegionWidth, kRegionHeight)) {
    const std::vector<Cells> cells = cells_for(scheme, region);
    std::vector<Patches> patches = job.patches.get(cells, make_all);
    Stacks stacks;
    for (std::size_t i = 0; i < cells.size(); ++i)
      stacks.try_emplace(cells[i].level, scheme, cells[i], std::move(patches[i]), job.simd);
    const std::vector<Rect> tiles =
        split(region, workshop.tile_scale * tile_width, workshop.tile_scale * tile_height);
    workshop.run(tiles.size(), [&](Workbench& bench, std::size_t i) {
      const PixelSheets pixels = load(bench, loaded_for(tiles[i]));
      filter({bench, tiles[i], pixels, scheme, stacks, job.map});
      bench.store(pixels.channels, tiles[i]);
    });
  }
}

Gaussian SheetPlan::plan_gaussian(double sigma, const Fineness& fineness) {
  const Gaussian gaussian(static_cast<float>(sigma) / static_cast<double>(info.factor), fineness,
                          scheme);
  if (gaussian.is_stacked) {
    stack_reaches[gaussian.level] = gaussian.reach;
  } else {
    set_margin(std::max(margin, gaussian.reach));
    if (gaussian.level > 0) tile_height = std::max(tile_height, 2 * kTileHeight);
  }
  return gaussian;
}

const SheetPlan::Mean& SheetPlan::plan_means(double sigma, MakeSheets make_sheets) {
  return means_.emplace_back(Mean{plan_gaussian(sigma, {}), std::move(make_sheets)});
}

Sheets SheetPlan::means_of(const Mean& mean, const Tile& tile) const {
  const TileBlur blur(mean.gaussian, tile);
  Sheets sheets = blur.stack != nullptr ? Sheets(blur.stack->size() - 1)
                                        : mean.make_sheets(tile.bench, tile.pixels);
  int number = TileBlur::kWeightsSheet;
  for (Sheet& sheet : sheets) sheet = blur.mean(sheet, ++number);
  return sheets;
}

void SheetPlan::make_patches(const Tile& cell, PatchOrder& order) const {
  Workbench& bench = cell.bench;
  const PixelSheets& pixels = cell.pixels;
  for (const auto& [gaussian, make_sheets] : means_) {
    if (!gaussian.is_stacked) continue;
    const Resampling onto = Resampling::into_patch(scheme, order.cell, gaussian.level);
    PatchBuilder patch(bench);
    int number = TileBlur::kWeightsSheet;
    if (pixels.weights) patch.add(number, bench.shrink(*pixels.weights, onto));
    for (Sheet sheet : make_sheets(bench, pixels)) {
      if (pixels.weights)
        sheet = bench.make(formulas::weighted, order.cell, sheet, *pixels.weights);
      patch.add(++number, bench.shrink(sheet, onto));
    }
    order.patches[gaussian.level] = patch.finished();
  }
}

PixelSheets SheetPlan::load(Workbench& bench, const Rect& rect) const {
  PixelSheets pixels{bench.load(rect), rules.layout};
  if (rules.layout.alpha) {
    pixels.weights = pixels.channels.back();
  } else if (rules.edges == Edges::kIgnore) {
    pixels.weights = bench.upload(rect, [&](Rows<float> to) {
      const Rect inside = intersect(rect, output());
      for (Coord y = rect.y.begin; y < rect.y.end; ++y) {
        float* row = to[y - rect.y.begin];
        std::fill_n(row, rect.x.size(), 0.0F);
        if (inside.y.contains(y) && !inside.empty())
          std::fill_n(row + (inside.x.begin - rect.x.begin), inside.x.size(), 1.0F);
      }
    });
  }
  return pixels;
}

Sheet SheetPlan::luma_of(Workbench& bench, const PixelSheets& pixels) const {
  const Sheets& channels = pixels.channels;
  if (pixels.layout.colors == 1) return channels[0];
  return bench.make(formulas::luma_of_rgb, channels[0].rect, channels[0], channels[1], channels[2],
                    info.luma.red, info.luma.blue);
}

}  // namespace incgauss
