// What is known of a photo's colours in a square or on one side of a leap, and how two sides are
// told apart by them.
#pragma once

#include <array>

#include "core/pixels/extended_image.h"

namespace incgauss {

// Sums over pixels, each of which counts by its alpha.
struct ColorSums {
  static constexpr std::size_t kWeight = 0;
  static constexpr std::size_t kColors = 1;    // red, green and blue, as perceptual values
  static constexpr std::size_t kProducts = 4;  // of two of them: rr, rg, rb, gg, gb and bb
  static constexpr Coord kCount = 10;

  void add(const ColorSums& other, float factor) {
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += factor * other.sums[i];
  }

  std::array<float, 12> sums{};  // a whole number of vectors
};

// A straight ramp through all colours, which is 0 at the far side's mean and 1 at the near side's.
struct Separation {
  std::array<float, 3> slopes{};
  float offset = 0;
  float contrast = 0;       // how far apart the means are, in units of the sides' own variation
  float far_deviation = 0;  // the standard deviation of each side along the ramp
  float near_deviation = 0;
};

// Fisher's discriminant. The contrast is 0 if a side has no pixels.
Separation separate(const ColorSums& far, const ColorSums& near);

// A part of a photo, as planes of perceptual red, green and blue, and of alpha.
struct ColorPlanes {
  // `pixels` has straight alpha, and is in that light. A grey stands for all three colours.
  ColorPlanes(Rows<const float> pixels, const Rect& rect, Layout layout, Light light,
              const Simd& simd);

  // Each row of the result holds one of ColorSums, for each column.
  [[nodiscard]] Plane column_sums(const Simd& simd) const;

  Coord width;
  Coord height;
  std::vector<Plane> planes;
  std::array<Rows<float>, 3> colors;
  Rows<float> alpha;
};

}  // namespace incgauss
