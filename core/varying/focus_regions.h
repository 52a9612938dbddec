// Which input an output of the varying blur needs, and which output an input touches.
#pragma once

#include "core/varying/focus_plan.h"
#include "core/varying/sigmas.h"

namespace incgauss {

// For each level from `first_level` on that pixels of these sigmas use, the cells that reach them.
std::vector<Cells> cells_of_levels(const FocusPlan& plan, const PatchScheme& scheme,
                                   const Rect& output, Range sigmas, int first_level);

// Parts of `output` that are done one after the other, which bounds the patches held at once.
std::vector<Rect> regions_of(const FocusPlan& plan, const Rect& output);

// Where the pixels of one axis lie among the samples of a level, and which samples they gather.
struct LevelWindow {
  LevelWindow(const FocusPlan& plan, int level, bool along_x, Span pixels, double largest_sigma);

  [[nodiscard]] GatherAxis axis() const {
    return {rule, sample.data(), phase.data(), coverage.empty() ? nullptr : coverage.data()};
  }

  Span samples;
  GatherRule rule;
  // As in GatherAxis. Samples count from the window's first.
  std::vector<std::int32_t> sample;
  std::vector<float> phase;
  std::vector<float> coverage;
};

}  // namespace incgauss
