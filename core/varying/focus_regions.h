// What a part of the focus blur's output needs: its sigmas, its cells and its samples.
#pragma once

#include "core/varying/focus_plan.h"

namespace incgauss {

// Each pixel's sigma, from the shape or the map, which may be null. Returns their range.
Range read_sigmas(const FocusPlan& plan, const Source* map, const Rect& rect, Rows<float> to,
                  const Simd& simd);

// The range alone. It is the plan's own, unless a look at the map narrows it.
Range sigmas_in(const FocusPlan& plan, const Source* map, const Rect& rect,
                const Executor& executor, const Simd& simd);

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
