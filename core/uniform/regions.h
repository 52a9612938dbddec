// Which input an output needs, and which output an input touches.
#pragma once

#include <vector>

#include "core/uniform/plan.h"

namespace incgauss {

// The input that has an effect on `output`. One rectangle must hold it, so under wrap it may span
// the whole axis.
Rect input_reaching(const Plan& plan, const Rect& output);

// The output that a change of `input` may alter.
Rect output_reached(const Plan& plan, const Rect& input);

// The cells of a grid of `size` that hold the input with an effect on `output`, in rising order
// and clipped to the extent.
std::vector<Span> cells_reaching(const AxisPlan& axis, Span output, Coord size);

}  // namespace incgauss
