// Decides how the plain blur is computed. Every backend runs this plan.
//
// A short kernel is convolved directly. For a long one the image is shrunk, blurred with a short
// kernel, and enlarged again. If no coarse grid is accurate enough, boxes and hats stand in for the
// kernel. The plan measures the error of each route, and takes the cheapest that meets the bound.
#pragma once

#include "core/engine/plan.h"
#include "core/tables/hat_kernel.h"
#include "core/uniform/grid.h"

namespace incgauss {

enum class Method : std::uint8_t { kAuto, kExact };  // as stored in users' files

struct BlurSettings {
  double sigma_x = 1.5;
  double sigma_y = 1.5;
  double support = 4;
  Method method = Method::kAuto;
  bool clip_extent = true;

  bool operator==(const BlurSettings&) const = default;
};

// Each patch has a fixed cost, so pixels of few channels get wider cells.
constexpr Coord cell_width(int channels) { return (channels < 3 ? 4 : 2) * kTileWidth; }
inline constexpr Coord kCellHeight = kTileHeight;

struct AxisPlan {
  int radius;     // as promised to users
  Grid grid;      // has step 1 where the axis is convolved directly
  Kernel kernel;  // in steps of the grid
  Coord reach;    // how far a pixel has an effect
  Span output;

  // Under edges=ignore, the factor for each of `pixels` that makes the weights inside the image sum
  // to 1. They are the weights of `hats`, if those stand in for the kernel.
  [[nodiscard]] std::vector<float> rescaling(Span pixels, const HatKernel* hats = nullptr) const;
};

struct BlurPlan final : Plan {
  struct Hats {
    HatKernel x;
    HatKernel y;
  };

  BlurPlan(const PixelRules& pixel_rules, AxisPlan along_x, AxisPlan along_y)
      : Plan(pixel_rules), x(std::move(along_x)), y(std::move(along_y)) {}

  bool passes_through() const override {
    return x.radius == 0 && y.radius == 0 && rules.combine == nullptr;
  }
  Rect output() const override { return {x.output, y.output}; }
  Cost cost() const override {
    return {shrinks_far() ? "shrunk" : "direct", cost_in_taps(true), cost_in_taps(false)};
  }
  std::string describe(bool on_device) const override;
  PatchScheme patch_scheme() const override;
  std::size_t cache_bytes() const override;
  std::vector<Cells> cells_for(const PatchScheme& scheme, const Rect& output) const override;
  Rect input_always_read(const Rect& output) const override;
  Rect reached_by(const Rect& input) const override;
  void render(const HostPixels& pixels, const Rect& rect,
              const RenderResources& resources) const override;

  [[nodiscard]] bool shrinks() const { return x.grid.step() > 1 || y.grid.step() > 1; }

  // A device uses patches only then. Those of a finer grid are too large to send to and fro.
  [[nodiscard]] bool shrinks_far() const { return x.grid.step() * y.grid.step() >= 16; }

  // On a fine grid with a short reach, it is cheaper to shrink each strip's margins anew.
  [[nodiscard]] bool keeps_patches() const {
    constexpr Coord kShortReach = 88;
    return shrinks_far() || (shrinks() && std::max(x.reach, y.reach) > kShortReach);
  }

  // The time for a pixel, counting a symmetric pair of taps as one.
  [[nodiscard]] double cost_in_taps(bool with_hats = true) const;

  [[nodiscard]] Rect input() const { return {x.grid.pixels().extent, y.grid.pixels().extent}; }
  [[nodiscard]] Rect samples_under(const Rect& pixels) const {
    return {x.grid.samples_under(pixels.x), y.grid.samples_under(pixels.y)};
  }

  // The bounds of the input that has an effect on `output`. Under wrap they may span a whole axis.
  [[nodiscard]] Rect input_reaching(const Rect& output) const;

  // Cuts `output` into the interior and the border, each with the plan that does it.
  [[nodiscard]] std::vector<std::pair<const BlurPlan*, Rect>> parts_of(const Rect& output) const;

  // Parts of `output` that are shrunk one after the other, which bounds the patches held at once.
  [[nodiscard]] std::vector<Rect> regions_of(const Rect& output) const;

  AxisPlan x;
  AxisPlan y;
  // The CPU runs these in place of the kernels. A device is fast enough to do all the taps.
  std::optional<Hats> hats;
  // If this is set, it does the border that the edges reach. It keeps no patches.
  std::shared_ptr<const BlurPlan> stricter;
};

// The cheapest route that is accurate enough is taken, unless a test forces another.
enum class BlurRoute : std::uint8_t { kCheapest, kRowsShrunk, kShrunk, kShrunkInside, kHats };

BlurPlan make_blur_plan(const BlurSettings& settings, const PixelRules& rules,
                        const InputInfo& info, BlurRoute route = BlurRoute::kCheapest);

// Cuts the CPU's work into strips, which threads take in order and blur from top to bottom.
std::vector<Rect> strips_of(const BlurPlan& plan, int threads, const Rect& output);

// The error that method=auto may make on photos, steps, impulses and noise.
double auto_tolerance(double support);

}  // namespace incgauss
