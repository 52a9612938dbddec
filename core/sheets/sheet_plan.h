// The plan of a filter that takes several steps. It says how one tile is made on a workbench, and
// this does the rest: regions, patches, threads and devices.
#pragma once

#include <deque>

#include "core/engine/plan.h"
#include "core/sheets/stack.h"

namespace incgauss {

// A backend's workbenches.
struct Workshop {
  using Task = std::function<void(Workbench&, std::size_t)>;

  Coord tile_scale;  // by which its tiles are wider and higher than a CPU's
  std::function<void(std::size_t count, const Task&)> run;
};

// One for each level, from level 1 on.
using Stacks = std::deque<Stack>;

// The host's pixels on a workbench.
struct PixelSheets {
  [[nodiscard]] std::span<const Sheet> colors() const {
    return std::span(channels).first(layout.colors);
  }

  Sheets channels;

  Layout layout;
  // How much each counts: its alpha, and 0 where edges are ignored. Missing if all count alike.
  std::optional<Sheet> weights;
};

class SheetPlan : public Plan {
 public:
  SheetPlan(const Settings& settings, const InputInfo& input);

  [[nodiscard]] Rect output() const final { return info.pixels(); }
  [[nodiscard]] std::size_t cache_bytes() const final;
  [[nodiscard]] PatchScheme patch_scheme() const final { return scheme; }
  [[nodiscard]] std::vector<Cells> cells_for(const PatchScheme& shrunk_by,
                                             const Rect& output) const final;
  [[nodiscard]] Rect input_always_read(const Rect& output) const final;
  [[nodiscard]] Rect reached_by(const Rect& input) const final;
  void render(const HostPixels& pixels, const Rect& rect,
              const RenderResources& resources) const final;

  // What a backend does with this plan.
  void run(const BackendJob& job, const Rect& output, const Workshop& workshop) const;

  // What a tile of that scale loads at most.
  [[nodiscard]] Coord loaded_pixels(Coord tile_scale) const;

 protected:
  virtual void make(Workbench& bench, const Rect& tile, const Stacks& stacks,
                    const Source* map) const = 0;

  // Only a plan with `stack_reaches` needs this.
  virtual void make_patches(Workbench& /*bench*/, PatchOrder& /*order*/,
                            const Source* /*map*/) const {}

  [[nodiscard]] PixelSheets load(Workbench& bench, const Rect& rect) const;
  [[nodiscard]] Sheet luma_of(Workbench& bench, const PixelSheets& pixels) const;
  [[nodiscard]] Coord reach() const;

  // Sets `margin`, and tiles that are large enough to repay it.
  void set_margin(Coord pixels);

  const InputInfo info;
  PatchScheme scheme;
  Coord margin = 0;  // that a tile loads around itself
  Coord tile_width = 2 * kTileWidth;
  Coord tile_height = kTileHeight;
  std::vector<Coord> stack_reaches;  // in pixels, from level 1 on
};

}  // namespace incgauss
