// What a map's grey values stand for.
#pragma once

#include <cstdint>

namespace incgauss::maps {

// These numbers are in users' scripts. The first three are those of the depth blur's `depths`.
enum class Greys : std::uint8_t { kNearWhite, kNearBlack, kDistance, kUnknown };

struct Meaning {
  Greys greys = Greys::kUnknown;
  // For distances: those of black and of white.
  double black = 0;
  double white = 1;
};

}  // namespace incgauss::maps
