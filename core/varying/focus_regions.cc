#include "core/varying/focus_regions.h"

#include <cmath>

#include "core/simd/simd.h"

namespace incgauss {

// It starts from the whole output. The largest sigma there limits the reach, which gives a smaller
// rectangle. That may have smaller sigmas in turn, and so on until nothing changes.
Rect FocusPlan::reached_by(const Rect& input) const {
  Rect reached = output();
  while (true) {
    const double largest = sigmas_in(reached).high;
    const Coord pixels = reach(level_for(largest), largest);
    const Rect closer = intersect(reached, {x.samples(0).reached_by(input.x, pixels, output().x),
                                            y.samples(0).reached_by(input.y, pixels, output().y)});
    if (closer == reached || closer.empty()) return hull(closer, input);
    reached = closer;
  }
}

std::vector<Cells> cells_of_levels(const FocusPlan& plan, const PatchScheme& scheme,
                                   const Rect& output, Range sigmas, int first_level) {
  std::vector<Cells> cells;
  for (int level = std::max(first_level, plan.level_for(sigmas.low));
       level <= plan.level_for(sigmas.high); ++level) {
    cells.emplace_back(scheme, level, output.grown(plan.reach(level, sigmas.high)));
  }
  return cells;
}

std::vector<Cells> FocusPlan::cells_for(const PatchScheme& scheme, const Rect& output) const {
  return cells_of_levels(*this, scheme, output, sigmas_in(output), 1);
}

Rect FocusPlan::input_always_read(const Rect& output) const {
  const Range range = sigmas_in(output);
  if (level_for(range.low) > kLastFineLevel) return output;
  const int level = std::min(kLastFineLevel, level_for(range.high));
  const Coord whole_samples = level == 0 ? 0 : 2 << level;
  const Rect reached = output.grown(reach(level, range.high) + whole_samples);
  return {x.samples(0).sources_of(reached.x), y.samples(0).sources_of(reached.y)};
}

std::vector<Rect> regions_of(const FocusPlan& /*plan*/, const Rect& output) {
  return split(output, 16 * kTileWidth, 8 * kTileHeight);
}

LevelWindow::LevelWindow(const FocusPlan& plan, int level, bool along_x, Span pixels,
                         double largest_sigma)
    : rule(along_x ? plan.levels[level].x : plan.levels[level].y) {
  const Ladder& ladder = along_x ? plan.x : plan.y;
  const auto position = [&](Coord pixel) {
    return rule.samples_a_pixel == 0 ? 0 : ladder.position_of(pixel, level);
  };
  const auto sample_at = [&](Coord pixel) {
    return static_cast<Coord>(std::floor(position(pixel)));
  };
  samples = Span{sample_at(pixels.begin), sample_at(pixels.end - 1) + 1}.grown(
      plan.taps_reach(level, rule, largest_sigma));
  for (Coord i = 0; i < round_up(pixels.size(), kWidestVector); ++i) {
    const double at = position(std::min(pixels.begin + i, pixels.end - 1));
    sample.push_back(static_cast<std::int32_t>(static_cast<Coord>(std::floor(at)) - samples.begin));
    phase.push_back(static_cast<float>(at - std::floor(at)));
  }
  if (plan.rules.edges != Edges::kIgnore) return;
  if (ladder.coverage(samples.begin, level) == 1 && ladder.coverage(samples.end - 1, level) == 1)
    return;
  for (Coord at = samples.begin; at < samples.end + kMostGatherTaps; ++at) {
    coverage.push_back(static_cast<float>(ladder.coverage(at, level)));
  }
}

}  // namespace incgauss
