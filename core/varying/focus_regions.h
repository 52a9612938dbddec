// Which input an output of the varying blur needs, and which output an input touches.
#pragma once

#include "core/varying/focus_plan.h"
#include "core/varying/sigmas.h"

namespace incgauss {

// The output that a change of `input` may alter. A change of the map alters only its own pixels.
Rect output_reached(const FocusPlan& plan, const Rect& input);

// For each level from `first_level` on that pixels of these sigmas use, the cells that reach them.
std::vector<Cells> cells_for(const FocusPlan& plan, const PatchScheme& scheme, const Rect& output,
                             Range sigmas, int first_level);
std::vector<Cells> cells_for(const FocusPlan& plan, const PatchScheme& scheme, const Rect& output);

// The input that is read even if the cache has all patches.
Rect input_always_read(const FocusPlan& plan, const Rect& output);

inline std::array<std::pair<const FocusPlan*, Rect>, 1> parts_of(const FocusPlan& plan,
                                                                 const Rect& output) {
  return {{{&plan, output}}};
}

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
