// Finds the lights of one cell of the photo. All lengths here are in the photo's pixels.
#pragma once

#include "core/lens/optics.h"

namespace incgauss {

// What the pixels of one bin give to a disc.
struct LightSource {
  float x;  // their centre, from the cell's corner
  float y;
  float sigma;
  std::array<float, 3> color;  // in linear light, and summed; grey has three alike
};

// It depends on the cell's own pixels alone.
struct CellLights {
  static constexpr int kFullGlow = 4095;

  [[nodiscard]] std::size_t bytes() const {
    return sizeof(*this) + ((glow.size() + hidden.size()) * sizeof(glow[0])) +
           (lights.size() * sizeof(lights[0]));
  }

  Rect cell;
  Rect bins;
  std::vector<std::uint16_t> glow;    // how much of each bin is bright; empty if none is
  std::vector<std::uint16_t> hidden;  // how much of it the blur does not see; likewise
  std::vector<LightSource> lights;    // those that may be small
};

// The side of a bin. It grows with sigma, so that a light has about as many neighbours at any.
Coord bin_side(const Optics& optics);

inline Coord cell_side(const Optics& optics) {
  return std::max(2 * kTileWidth, 32 * bin_side(optics));
}

CellLights find_lights(const Optics& optics, const HostPixels& host, const Rect& cell,
                       const Simd& simd);

}  // namespace incgauss
