// The part of a scene that has one sigma.
#pragma once

#include "core/sheets/workbench.h"

namespace incgauss {

inline constexpr double kFinestSigma = 0.5;

struct Slice {
  [[nodiscard]] bool is_near() const { return sigma > 0; }

  double sigma;    // negative behind the sharp range
  double farther;  // the sigmas of its neighbours
  double nearer;
  int level;
  Kernel kernel;

  // The numbers of its sheets in that level's stack. Each of the first two begins a set, which has
  // a sheet for each channel and then the weight.
  int own;
  int shallow;
  int deep;
};

// A slice's blurred sets of sheets.
struct SliceParts {
  Sheets own;
  Sheets behind;  // the shallow part, unless the slice is far; and then the deep weight
};

}  // namespace incgauss
