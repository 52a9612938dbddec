// Measures a photo's grain in its flat parts.
#pragma once

#include <optional>

#include "core/pixels/pixels.h"

namespace incgauss {

// As the parameters `grain` and `grain-size` take them.
struct MeasuredGrain {
  double strength;
  double size;
};

// `photo` gives perceptual values of grey or RGB. None if it is too small, or has no part that is
// opaque and free of pure black and white.
std::optional<MeasuredGrain> measure_grain(const Source& photo, const Rect& extent);

}  // namespace incgauss
