// Depth of field: the scene is cut into slices of one sigma each, which are blurred and laid over
// each other.
#pragma once

#include "core/depth/depth_map.h"
#include "core/sheets/sheet_plan.h"

namespace incgauss {

class DepthPlan final : public SheetPlan {
 public:
  DepthPlan(const DepthSettings& own, const Settings& settings, const InputInfo& input);

  [[nodiscard]] bool passes_through() const override;
  [[nodiscard]] Cost cost() const override;
  [[nodiscard]] std::string describe(bool on_device) const override;
  [[nodiscard]] Rect map_required_for(const Rect& output) const override;

  // Negative behind the sharp range.
  std::optional<Range> sigmas(const Source* map, const Rect& rect, Rows<float> to) const override;

 private:
  struct Slice {
    [[nodiscard]] bool is_near() const { return sigma > 0; }

    double sigma;    // negative behind the sharp range
    double farther;  // the sigmas of its neighbours
    double nearer;
    int level;
    int first_sheet;  // in that level's stack
    Kernel kernel;
  };

  class Scene;
  class Layers;

  void make(Workbench& bench, const Rect& tile, const Stacks& stacks,
            const Source* map) const override;
  void make_patches(Workbench& bench, PatchOrder& order, const Source* map) const override;

  // The channels, and then a picture of ones.
  [[nodiscard]] int sheet_count() const { return rules.layout.channels() + 1; }

  [[nodiscard]] int sheets_of_slice() const { return (2 * sheet_count()) + 1; }

  DepthMap map_;
  std::vector<Slice> slices_;   // on each side of the focus, the most blurred first
  int first_shared_sheet_ = 0;  // of a patch, after those of its slices
};

}  // namespace incgauss
