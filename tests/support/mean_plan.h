// The least that a filter can do with Gaussian means: each colour becomes its mean at a sigma of
// its own.
#pragma once

#include "core/sheets/sheet_plan.h"
#include "tests/support/picture.h"

namespace incgauss::test {

class MeanPlan final : public SheetPlan {
 public:
  MeanPlan(const std::vector<double>& sigmas, Edges edges, const Picture& input)
      : SheetPlan({.edges = edges}, {.extent = input.extent, .layout = input.layout}) {
    for (std::size_t c = 0; c < sigmas.size(); ++c) {
      of_colors_.push_back(&plan_means(sigmas[c], [c](Workbench&, const PixelSheets& pixels) {
        return Sheets{pixels.channels[c]};
      }));
    }
  }

  [[nodiscard]] bool passes_through() const override { return false; }

 private:
  void filter(const Tile& tile) const override {
    for (std::size_t c = 0; c < of_colors_.size(); ++c)
      tile.bench.apply(formulas::copy, tile.rect, tile.pixels.channels[c],
                       means_of(*of_colors_[c], tile).front());
  }

  std::vector<const Mean*> of_colors_;
};

}  // namespace incgauss::test
