// Cuts the CPU's work into strips, which threads take in order and blur from top to bottom.
#pragma once

#include "core/uniform/blur_plan.h"

namespace incgauss {

std::vector<Rect> strips_of(const BlurPlan& plan, int threads, const Rect& output);

}  // namespace incgauss
