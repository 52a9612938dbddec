// Decides how the focus blur is computed, in which each pixel has a sigma of its own.
//
// The input is halved again and again, and each level is a Gaussian blur of it. Variances add. So a
// pixel takes the coarsest level that is less blurred than it should be, and gathers the rest of
// its Gaussian from the samples around it. That takes about as many taps at any sigma.
#pragma once

#include "core/engine/plan.h"
#include "core/tables/gather.h"
#include "core/varying/focus_shape.h"

namespace incgauss {

// Up to here a level reaches only a short way, and its patches are too large to send to a device.
inline constexpr int kLastFineLevel = 2;

struct FocusPlan final : Plan {
  struct Level {
    float least_sigma;
    GatherRule x;
    GatherRule y;
  };

  FocusPlan(const FocusSettings& own, const PixelRules& pixel_rules, const InputInfo& info,
            bool follows_map);

  bool passes_through() const override;
  Rect output() const override { return {x.samples(0).extent, y.samples(0).extent}; }
  Cost cost() const override { return {"pyramid", 100, 100}; }
  std::string describe(bool on_device) const override;
  PatchScheme patch_scheme() const override;
  // The finest level of a whole screen fits, so that moving the shape finds it again.
  std::size_t cache_bytes() const override { return std::size_t{96} << 20; }
  std::vector<Cells> cells_for(const PatchScheme& scheme, const Rect& output) const override;
  Rect input_always_read(const Rect& output) const override;
  Rect reached_by(const Rect& input) const override;
  std::optional<Range> sigmas(const Source* of_map, const Source* input, const Rect& rect,
                              Rows<float> to) const override;
  void render(const HostPixels& pixels, const Rect& rect,
              const RenderResources& resources) const override {
    run_on_backend(*this, pixels, rect, resources);
  }

  [[nodiscard]] float sigma_for(double amount) const {
    return static_cast<float>((invert ? 1 - amount : amount) * sigma);
  }
  [[nodiscard]] Range sigmas_for(Range amounts) const;

  // As far as can be said without reading the map.
  [[nodiscard]] Range sigmas_in(const Rect& rect) const;

  [[nodiscard]] int level_for(double pixel_sigma) const;

  // How far pixels of up to `largest` sigma reach through one level: in its samples along an axis,
  // and in pixels.
  [[nodiscard]] Coord taps_reach(int level, const GatherRule& rule, double largest) const;
  [[nodiscard]] Coord reach(int level, double largest) const;

  float sigma;  // where the amount is 1
  bool invert;
  std::optional<FocusShape> shape;
  Rect map;  // if there is no shape
  Luma map_luma;
  Ladder x;
  Ladder y;
  std::vector<Level> levels;
};

}  // namespace incgauss
