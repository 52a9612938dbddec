// Each pixel's sigma, from the shape or the map.
#pragma once

#include "core/simd/simd.h"
#include "core/varying/focus_plan.h"

namespace incgauss {

// Returns their range. `map` may be null.
Range read_sigmas(const FocusPlan& plan, const Source* map, const Rect& rect, Rows<float> to,
                  const Simd& simd);

// The range alone. It is the plan's own, unless a look at the map narrows it.
Range sigmas_in(const FocusPlan& plan, const Source* map, const Rect& rect,
                const Executor& executor, const Simd& simd);

}  // namespace incgauss
