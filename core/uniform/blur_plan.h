// Decides how a blur is computed. Every backend runs this plan, and every region follows from it.
#pragma once

#include <optional>
#include <string>

#include "core/engine/plan.h"
#include "core/patches/patch.h"
#include "core/tables/hat_kernel.h"
#include "core/uniform/grid.h"

namespace incgauss {

// A patch has a cost of its own, which a cell of few samples would not repay.
constexpr Coord cell_width(int channels) { return (channels < 3 ? 4 : 2) * kTileWidth; }
inline constexpr Coord kCellHeight = kTileHeight;

struct AxisPlan {
  int radius;     // as promised to users
  Grid grid;      // has step 1 where the axis is convolved directly
  Kernel kernel;  // in steps of the grid
  Coord reach;    // how far a pixel has an effect
  Span output;

  // Under edges=ignore: what rescales the weights that fall inside, for each of `pixels`. They
  // are the kernel's, unless hats stand in for it.
  [[nodiscard]] std::vector<float> rescaling(Span pixels, const HatKernel* hats = nullptr) const;
};

struct BlurPlan : PixelRules {
  struct Hats {
    HatKernel x;
    HatKernel y;
  };

  AxisPlan x;
  AxisPlan y;
  // What the CPU runs in place of the kernels. A device has the strength for all their taps.
  std::optional<Hats> hats;
  // If set, this plan holds only in the interior, and that one does the border. It keeps no
  // patches.
  std::shared_ptr<const BlurPlan> stricter;

  [[nodiscard]] bool passes_through() const {
    return x.radius == 0 && y.radius == 0 && combine == nullptr;
  }
  [[nodiscard]] bool shrinks() const { return x.grid.step() > 1 || y.grid.step() > 1; }
  [[nodiscard]] Rect input() const { return {x.grid.pixels().extent, y.grid.pixels().extent}; }
  [[nodiscard]] Rect output() const { return {x.output, y.output}; }
  [[nodiscard]] Rect samples_under(const Rect& pixels) const {
    return {x.grid.samples_under(pixels.x), y.grid.samples_under(pixels.y)};
  }
  // The output that is out of every edge's reach, and the output that `stricter` does.
  [[nodiscard]] Rect interior() const {
    return {input().x.grown(-x.reach), input().y.grown(-y.reach)};
  }
  [[nodiscard]] std::vector<Rect> border() const;
  [[nodiscard]] PatchScheme scheme() const;

  // On a fine grid, patches are too large to send to and from a device, and reach only a short way.
  [[nodiscard]] bool shrinks_far() const { return x.grid.step() * y.grid.step() >= 16; }

  // Otherwise the CPU shrinks a strip's margins anew, which costs less than patches of that size.
  [[nodiscard]] bool keeps_patches() const {
    constexpr Coord kShortReach = 88;
    return shrinks_far() || (shrinks() && std::max(x.reach, y.reach) > kShortReach);
  }

  // What the cache should hold.
  [[nodiscard]] std::size_t cache_bytes() const;

  // The time for a pixel, counting a symmetric pair of taps as one.
  [[nodiscard]] double cost_in_taps(bool with_hats = true) const;

  [[nodiscard]] Cost cost() const {
    return {shrinks_far() ? "shrunk" : "direct", cost_in_taps(true), cost_in_taps(false)};
  }

  [[nodiscard]] std::string describe(bool on_device) const;
};

// The cheapest route that is accurate enough is taken, unless a test forces another.
enum class BlurRoute : std::uint8_t { kCheapest, kRowsShrunk, kShrunk, kShrunkInside, kHats };

// From sigma-x, sigma-y, support, clip-extent and method.
BlurPlan make_blur_plan(const Settings& settings, const InputInfo& info, const PixelRules& rules,
                        BlurRoute route = BlurRoute::kCheapest);

// The error that method=auto may make on photos, steps, impulses and noise.
double auto_tolerance(double support);

}  // namespace incgauss
