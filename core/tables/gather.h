// What the vector loop of the varying blur is told about one block of pixels.
#pragma once

#include <cstdint>
#include <span>

#include "core/base/rows.h"

namespace incgauss {

// A pixel gathers the samples within this many of the sigmas that are left to do, plus some slack.
inline constexpr float kGatherSigmas = 4.1F;

// A narrower Gaussian has no second tap that a float could hold, and its quotients would overflow.
inline constexpr float kNarrowestGather = 0.15F;

// Only a short period has so many, since its samples lie closer than a level's usual step.
inline constexpr int kMostGatherTaps = 56;

// The pyramid's rounding errors add up from level to level. A result this close to 1 is made 1.
inline constexpr float kGatherRoundingOfOne = 1.0F / (1 << 17);

// How a level turns a pixel's sigma into taps. The OpenCL kernel reads this layout.
struct GatherRule {
  float variance;         // that the level already has, in pixels squared
  float samples_a_pixel;  // 0 where one sample stands for the whole axis
  float slack;
};

// The arrays of pixels are padded to a whole number of the widest vectors.
struct GatherAxis {
  GatherRule rule;
  const std::int32_t* sample;  // at or before each pixel
  const float* phase;          // of each pixel, from that sample on
  const float* coverage;       // of each sample, under edges=ignore; null where all is inside
};

struct GatherLevel {
  float least_sigma;
  GatherAxis x;
  GatherAxis y;
  Rows<const float> samples;  // each row is followed by a vector of finite values
};

struct GatherBlock {
  std::span<const GatherLevel> levels;  // finest first
  int channels;
  Coord width;
};

}  // namespace incgauss
