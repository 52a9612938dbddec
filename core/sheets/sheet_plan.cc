#include "core/sheets/sheet_plan.h"

#include "core/pixels/finisher.h"

namespace incgauss {
namespace {

constexpr Coord kStackCell = 2 * kTileWidth;

// The cache holds the patches of a few regions.
constexpr Coord kRegionWidth = 16 * kTileWidth;
constexpr Coord kRegionHeight = 8 * kTileHeight;
constexpr std::size_t kStackBytes = std::size_t{160} << 20;

// The widest margin that a device loads in place of a stack. It doubles the work of a tile of 1 MP.
constexpr Coord kWidestMargin = 256;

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

Tiling SheetPlan::large_tiles(const BackendJob& job, const Rect& output, Coord samples) const {
  // A device also has two tiles' pixels on their way in and out, as they are stored and as floats.
  const Coord in_transit = (2 * rules.layout.channels()) +
                           ceil_div(2 * job.source.format().pixel_bytes(), sizeof(float));
  const SheetCounts counts{sheet_counts.with_margin + in_transit,
                           sheet_counts.without_margin + in_transit};
  const Coord widest = std::min({kWidestMargin, info.pixels().x.size(), info.pixels().y.size()});
  Coord loaded = margin;
  for (const auto& [level, own] : stack_reaches) {
    if (own > widest) continue;
    // The host has not provided the pixels of the patches that the CPU has left in the cache. So
    // the fine stacks stay, and half of the memory is left for their way across the bus.
    if (job.patches.has_some(level)) return Tiling::for_device(output, margin, counts, samples / 2);
    loaded = std::max(loaded, own);
  }
  return Tiling::for_device(output, loaded, counts, samples);
}

Coord SheetPlan::samples_of(const BackendJob& job, const Tiling& tiling) const {
  const Coord side = makes_patches(job, tiling) ? tiling.block_side : 0;
  const Rect cells = job.patches.missing();
  return std::max(
      sheet_counts.samples(tiling.first_tile.x.size(), tiling.first_tile.y.size(), tiling.margin),
      sheet_counts.samples(std::min(side, cells.x.size()), std::min(side, cells.y.size()), 0));
}

bool SheetPlan::has_stack(int level, const Tiling& tiling) const {
  return stack_reaches.contains(level) &&
         (!tiling.is_for_device || stack_reaches.at(level) > tiling.margin);
}

bool SheetPlan::makes_patches(const BackendJob& job, const Tiling& tiling) const {
  return std::ranges::any_of(stack_reaches, [&](const auto& entry) {
    return has_stack(entry.first, tiling) && job.patches.lacks_some(entry.first);
  });
}

Coord SheetPlan::reach() const {
  Coord farthest = margin;
  for (const auto& [level, own] : stack_reaches) farthest = std::max(farthest, own);
  return farthest;
}

std::string SheetPlan::with_stacks(const std::string& route) const {
  if (stack_reaches.empty()) return route;
  return (reach() > kWidestMargin ? "widely stacked " : "stacked ") + route;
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

void SheetPlan::fill_orders(Workbench& bench, const CellBlock& block, const Tiling& tiling,
                            const HostPixels& host) const {
  const auto builders = std::make_shared<PatchBuilders>();
  for (const PatchOrder* order : block.orders) {
    for (int level = order->first_level; level <= order->last_level; ++level) {
      if (has_stack(level, tiling)) builders->try_emplace(level, bench, scheme, block.rect, level);
    }
  }
  make_patches({bench, block.rect, load(bench, block.rect), scheme, {}, host}, *builders);
  bench.after_downloads([builders, orders = block.orders] {
    for (const auto& [level, builder] : *builders) {
      for (std::size_t i = 0; i < orders.size(); ++i)
        orders[i]->patches[level] = builder.patch_of(i);
    }
  });
}

void SheetPlan::run(const BackendJob& job, const Rect& output, const Tiling& tiling,
                    const Workshop& workshop) const {
  const auto make_all = [&](std::span<PatchOrder> orders) {
    const std::vector<CellBlock> blocks = blocks_of(orders, tiling.block_side);
    workshop(blocks.size(),
             [&](Workbench& bench, std::size_t i) { fill_orders(bench, blocks[i], tiling, job); });
  };
  const bool has_fine_stack = std::ranges::any_of(stack_reaches, [&](const auto& entry) {
    return has_stack(entry.first, tiling) &&
           (!tiling.is_for_device || entry.second <= kWidestMargin);
  });
  for (const Rect& region :
       has_fine_stack ? split(output, kRegionWidth, kRegionHeight) : std::vector{output}) {
    std::vector<Cells> cells = cells_for(scheme, region);
    std::erase_if(cells, [&](const Cells& own) { return !has_stack(own.level, tiling); });
    std::vector<Patches> patches = job.patches.get(cells, make_all);
    Stacks stacks;
    for (std::size_t i = 0; i < cells.size(); ++i)
      stacks.try_emplace(cells[i].level, scheme, cells[i], std::move(patches[i]), job.simd);
    const std::vector<Rect> tiles = split(region, tiling.first_tile);
    workshop(tiles.size(), [&](Workbench& bench, std::size_t i) {
      const PixelSheets pixels = load(
          bench, tiling.margin > margin ? tiles[i].grown(tiling.margin) : loaded_for(tiles[i]));
      filter({bench, tiles[i], pixels, scheme, stacks, job});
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

void SheetPlan::make_patches(const Tile& cells, PatchBuilders& patches) const {
  Workbench& bench = cells.bench;
  const PixelSheets& pixels = cells.pixels;
  for (const auto& [gaussian, make_sheets] : means_) {
    if (!patches.contains(gaussian.level)) continue;
    const Resampling onto = Resampling::into_patch(scheme, cells.rect, gaussian.level);
    PatchBuilder& patch = patches.at(gaussian.level);
    int number = TileBlur::kWeightsSheet;
    if (pixels.weights) patch.add(number, bench.shrink(*pixels.weights, onto));
    for (Sheet sheet : make_sheets(bench, pixels)) {
      if (pixels.weights)
        sheet = bench.make(formulas::weighted, cells.rect, sheet, *pixels.weights);
      patch.add(++number, bench.shrink(sheet, onto));
    }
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
