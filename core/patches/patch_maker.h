// Makes patches on the CPU.
#pragma once

#include "core/patches/patch.h"
#include "core/pixels/field.h"

namespace incgauss {

// The orders come row by row. A run is neighbouring cells of one row: one, or as many as fit.
std::vector<std::span<PatchOrder>> runs_of(std::span<PatchOrder> orders,
                                           const std::function<bool(const Rect&)>& fits);

void make_patches(const Recipe& recipe, const Field& input, std::span<PatchOrder> orders,
                  const Executor& executor, const Simd& simd);

}  // namespace incgauss
