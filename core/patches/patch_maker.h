// Groups cells into runs, and makes their patches on the CPU.
#pragma once

#include "core/patches/patch.h"
#include "core/pixels/extended_image.h"

namespace incgauss {

// The orders come row by row. A run is neighbouring cells of one row: one, or as many as fit.
std::vector<std::span<PatchOrder>> runs_of(std::span<PatchOrder> orders,
                                           const std::function<bool(const Rect&)>& fits);

// The taps that make the patches of neighbouring cells on one level, from those of the level below.
Taps side_by_side(const Ladder& ladder, Span cells, Coord cell_size, int level);

void make_patches(const PatchScheme& scheme, const ExtendedImage& input,
                  std::span<PatchOrder> orders, const Executor& executor, const Simd& simd);

}  // namespace incgauss
