// Makes patches on the CPU.
#pragma once

#include "core/patches/patch.h"
#include "core/pixels/field.h"

namespace incgauss {

// The orders come row by row.
void make_patches(const Recipe& recipe, const Field& input, std::span<PatchOrder> orders,
                  const Executor& executor, const Simd& simd);

}  // namespace incgauss
