// Cuts the CPU's work into strips, which threads take in order and blur from top to bottom.
#pragma once

#include "core/uniform/plan.h"

namespace incgauss {

std::vector<Rect> strips_of(const Plan& plan, int threads, const Rect& output);

}  // namespace incgauss
