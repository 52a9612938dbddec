// The taps between a row of samples and a coarser row of knots, listed by sample.
#pragma once

#include <array>

#include "core/tables/taps.h"

namespace incgauss {

// A knot holds a float for each rung. A sample uses this many of a knot's floats, which lie side by
// side and are its window.
inline constexpr Coord kWindow = 8;

struct KnotTaps {
  static constexpr int kKnots = 4;

  std::int32_t sample;
  std::int32_t first_knot;
  std::array<float, kKnots> weights;
};

// Neighbouring samples add to the same knots, and a CPU is very slow to read floats that overlap
// those it has just written. So the samples are listed in an order that comes back to a knot only
// after a while. A row of few knots is too short for that, so there they add to several copies of
// the row, which lie behind each other and must be summed.
struct OntoKnots {
  explicit OntoKnots(const Taps& shrinking);

  Coord knots_of_copy;  // with spare ones at the end, which get weights of 0
  Coord copies;
  std::vector<KnotTaps> taps;
};

// From taps whose inputs are the knots. The last entry is repeated up to a multiple of four.
std::vector<KnotTaps> taps_from_knots(const Taps& enlarging);

}  // namespace incgauss
