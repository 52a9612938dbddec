// The plan of a filter that takes several steps. The filter says what becomes of one tile on a
// workbench, and this does the rest: loading and storing, patches, threads and devices.
#pragma once

#include "core/engine/plan.h"
#include "core/sheets/mean.h"
#include "core/sheets/patch_builder.h"
#include "core/sheets/tiling.h"

namespace incgauss {

// A backend's workbenches. It gives each of so many tasks one of them, and returns when all are
// done.
using WorkshopTask = std::function<void(Workbench&, std::size_t)>;
using Workshop = std::function<void(std::size_t count, const WorkshopTask&)>;

class SheetPlan : public Plan {
 public:
  SheetPlan(const Settings& settings, const InputInfo& input);
  SheetPlan(const SheetPlan&) = delete;

  Rect output() const final { return info.pixels(); }
  Cost cost() const override { return {with_stacks("means"), 30, 30}; }
  std::string describe(bool /*on_device*/) const override { return cost().route; }
  std::size_t cache_bytes() const final;
  PatchScheme patch_scheme() const final { return scheme; }
  std::vector<Cells> cells_for(const PatchScheme& shrunk_by, const Rect& output) const final;
  Rect input_always_read(const Rect& output) const final;
  Rect reached_by(const Rect& input) const final;
  void render(const HostPixels& pixels, const Rect& rect,
              const RenderResources& resources) const final;

  // A backend picks its tiling, and then calls run(). `samples` is how many floats a device has.
  [[nodiscard]] Tiling small_tiles() const { return {{{0, tile_width}, {0, tile_height}}, margin}; }
  [[nodiscard]] Tiling large_tiles(const BackendJob& job, const Rect& output, Coord samples) const;
  void run(const BackendJob& job, const Rect& output, const Tiling& tiling,
           const Workshop& workshop) const;

  // The floats that the sheets of one tile, or of one block of cells, take.
  [[nodiscard]] Coord samples_of(const BackendJob& job, const Tiling& tiling) const;

  // Whether pixels will be loaded for patches, besides those for tiles.
  [[nodiscard]] bool makes_patches(const BackendJob& job, const Tiling& tiling) const;

 protected:
  // Makes sheets from pixels, each sample from its own pixel alone. It is called for tiles or for
  // cells, on any thread.
  using MakeSheets = std::function<Sheets(Workbench&, const PixelSheets&)>;

  struct Mean {
    Gaussian gaussian;
    MakeSheets make_sheets;
  };

  // Changes the tile's pixels where they lie. They reach `margin` around it.
  virtual void filter(const Tile& tile) const = 0;
  [[nodiscard]] virtual Rect loaded_for(const Rect& tile) const { return tile.grown(margin); }

  // In the constructor, this asks for the Gaussian means of some sheets, and sets the margin that
  // they need. Sigma is in pixels of the full size. In filter(), means_of() gives them for the
  // tile. Call it before the pixels are changed.
  const Mean& plan_means(double sigma, MakeSheets make_sheets);
  [[nodiscard]] Sheets means_of(const Mean& mean, const Tile& tile) const;

  // For a plan that works with TileBlur itself. If that has a stack, the plan must fill it.
  Gaussian plan_gaussian(double sigma, const Fineness& fineness);
  virtual void make_patches(const Tile& cells, PatchBuilders& patches) const;

  [[nodiscard]] Sheet luma_of(Workbench& bench, const PixelSheets& pixels) const;
  [[nodiscard]] Coord reach() const;

  // Adds "stacked" to a route's name if the CPU keeps stacks, or "widely stacked" if a device does
  // too.
  [[nodiscard]] std::string with_stacks(const std::string& route) const;

  // Sets `margin`, and tiles that are large enough to repay it.
  void set_margin(Coord pixels);

  const InputInfo info;
  PatchScheme scheme;
  Coord margin = 0;  // that a tile loads around itself
  Coord tile_width = 2 * kTileWidth;
  Coord tile_height = kTileHeight;
  SheetCounts sheet_counts{26, 54};    // the depth blur's
  std::map<int, Coord> stack_reaches;  // in pixels, for each level that has a stack

 private:
  [[nodiscard]] bool has_stack(int level, const Tiling& tiling) const;
  void fill_orders(Workbench& bench, const CellBlock& block, const Tiling& tiling,
                   const HostPixels& host) const;
  [[nodiscard]] PixelSheets load(Workbench& bench, const Rect& rect) const;

  std::deque<Mean> means_;
};

}  // namespace incgauss
