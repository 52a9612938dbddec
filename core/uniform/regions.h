// Which input an output needs, and which output an input touches.
#pragma once

#include "core/uniform/blur_plan.h"

namespace incgauss {

// The input that has an effect on `output`. One rectangle must hold it, so under wrap it may span
// the whole axis.
Rect input_reaching(const BlurPlan& plan, const Rect& output);

// The output that a change of `input` may alter.
Rect output_reached(const BlurPlan& plan, const Rect& input);

// The cells whose patches `output` is made from: one list, or none if the plan keeps none.
std::vector<Cells> cells_for(const BlurPlan& plan, const PatchScheme& scheme, const Rect& output);

// The input that is read even if the cache has all patches.
Rect input_always_read(const BlurPlan& plan, const Rect& output);

// The plan that does each part of `output`.
std::vector<std::pair<const BlurPlan*, Rect>> parts_of(const BlurPlan& plan, const Rect& output);

// Parts of `output` that are shrunk one after the other, which bounds the patches held at once.
std::vector<Rect> regions_of(const BlurPlan& plan, const Rect& output);

}  // namespace incgauss
