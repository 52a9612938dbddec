// What one cell of the input adds to the small image.
//
// The patches of neighbouring cells overlap, and the small image is their sum. So a pixel is read
// only once, and a change spoils only the patch of its own cell.
#pragma once

#include <vector>

#include "core/pixels/field.h"

namespace incgauss {

inline constexpr Coord kCellWidth = 2 * kTileWidth;
inline constexpr Coord kCellHeight = kTileHeight;

class Patch {
 public:
  Patch(const Plan& plan, const Field& input, const Rect& cell, const Simd& simd);

  // Starts at the first of the samples that the cell feeds.
  [[nodiscard]] Rows<const float> rows() const { return {samples_.data(), stride_}; }

  [[nodiscard]] std::size_t bytes() const { return samples_.size() * sizeof(float); }

 private:
  Coord stride_;
  std::vector<float> samples_;
};

}  // namespace incgauss
