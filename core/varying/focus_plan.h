// Decides how the varying blur is computed: a pyramid of halved images, from one level of which
// each pixel gathers what is left of its own Gaussian.
#pragma once

#include <optional>
#include <string>

#include "core/patches/patch.h"
#include "core/tables/gather.h"
#include "core/varying/focus_shape.h"

namespace incgauss {

// Up to here a level reaches only a short way, and its patches are too large to send to a device.
inline constexpr int kLastFineLevel = 2;

struct FocusPlan : PixelRules {
  struct Level {
    float least_sigma;
    GatherRule x;
    GatherRule y;
  };

  float sigma;  // where the amount is 1
  bool invert;
  std::optional<FocusShape> shape;
  Rect map;  // if there is no shape
  Luma map_luma;
  Ladder x;
  Ladder y;
  std::vector<Level> levels;

  [[nodiscard]] bool passes_through() const;
  [[nodiscard]] Rect input() const { return {x.samples(0).extent, y.samples(0).extent}; }
  [[nodiscard]] Rect output() const { return input(); }
  [[nodiscard]] PatchScheme scheme() const;
  [[nodiscard]] std::string describe(bool on_device) const;

  // A view's worth of the finest level, so that moving the shape finds it again.
  static std::size_t cache_bytes() { return std::size_t{96} << 20; }
  static Cost cost() { return {"pyramid", 100, 100}; }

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
};

FocusPlan make_focus_plan(const Settings& settings, const InputInfo& info, bool follows_map);

}  // namespace incgauss
