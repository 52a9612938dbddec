// Depth of field. The scene is cut into slices of one sigma each, which are blurred and laid over
// each other, so that near things hide far ones.
//
// A slice is blurred together with the weight of what lies behind it, which tells how much of that
// it covers. Wide slices are blurred on the coarse levels of a stack. All slices of one level are
// mixed there, so only their sum has to be enlarged. slices.cl has the mixing.
#pragma once

#include "core/depth/depth_map.h"
#include "core/depth/slice.h"
#include "core/sheets/sheet_plan.h"

namespace incgauss {

class DepthPlan final : public SheetPlan {
 public:
  DepthPlan(const DepthSettings& own, const Settings& settings, const InputInfo& input);

  bool passes_through() const override;
  Cost cost() const override;
  std::string describe(bool on_device) const override;
  Rect map_required_for(const Rect& output) const override;
  std::optional<Rect> reached_by_map(const Rect& /*change*/) const override { return std::nullopt; }
  Coord lookaround() const override { return map_.photo_reach(); }

  bool has_foreground() const override { return true; }

  // Negative behind the sharp range.
  std::optional<Range> sigmas(const Source* map, const Source* input, const Rect& rect,
                              Rows<float> to) const override {
    return map_.read(map, input, rect, to);
  }

 private:
  class Layers;

  void filter(const Tile& tile) const override;
  void make_patches(const Tile& cells, PatchBuilders& patches) const override;

  // The channels, and then a picture of ones.
  [[nodiscard]] int sheet_count() const { return rules.layout.channels() + 1; }

  DepthMap map_;
  std::vector<Slice> slices_;  // on each side of the focus, the most blurred first
};

}  // namespace incgauss
