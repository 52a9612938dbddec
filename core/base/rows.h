#pragma once

#include <type_traits>

#include "core/base/geometry.h"

namespace incgauss {

// A view of rows, `stride` elements apart.
template <typename Sample>
struct Rows {
  Sample* data = nullptr;
  Coord stride = 0;

  [[nodiscard]] Sample* operator[](Coord row) const { return data + (row * stride); }
  [[nodiscard]] Rows from(Coord row, Coord sample = 0) const {
    return {(*this)[row] + sample, stride};
  }
  // Takes a view of `whole` to a view of `part`. A pixel is `pixel_size` elements long.
  [[nodiscard]] Rows part(const Rect& whole, const Rect& part, int pixel_size) const {
    return from(part.y.begin - whole.y.begin, (part.x.begin - whole.x.begin) * pixel_size);
  }
  template <typename Other>
  [[nodiscard]] Rows<Other> as() const {
    return {reinterpret_cast<Other*>(data), stride * Coord{sizeof(Sample)} / Coord{sizeof(Other)}};
  }
  operator Rows<const Sample>() const { return {data, stride}; }
};

// Of `width` elements in each of `height` rows.
template <typename Sample>
void copy_rows(std::type_identity_t<Rows<const Sample>> from, Rows<Sample> to, Coord width,
               Coord height) {
  for (Coord row = 0; row < height; ++row) std::copy_n(from[row], width, to[row]);
}

// Work is cut along this grid, which is GEGL's default for tiles. Any other grid is only slower.
inline constexpr Coord kTileWidth = 128;
inline constexpr Coord kTileHeight = 128;

}  // namespace incgauss
