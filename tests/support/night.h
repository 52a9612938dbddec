// Scenes with small lights, and measures of what the lens look makes of them.
#pragma once

#include <cmath>
#include <random>

#include "tests/support/picture.h"

namespace incgauss::test {

inline constexpr float kNearBlack = 0.002F;

// Around the corner of four pixels.
inline void add_dot(Picture& picture, Coord x, Coord y, double radius = 2,
                    std::array<float, 3> color = {1, 1, 1}) {
  for_each_pixel(intersect(picture.extent, sized(0, 0, x, y).grown(std::lround(radius) + 1)),
                 [&](Coord own_x, Coord own_y) {
                   if (std::hypot(static_cast<double>(own_x - x) + 0.5,
                                  static_cast<double>(own_y - y) + 0.5) > radius)
                     return;
                   for (int c = 0; c < picture.layout.channels(); ++c)
                     picture.at(own_x, own_y, c) = c < picture.layout.colors ? color[c] : 1;
                 });
}

// Opaque.
inline Picture darkness(const Rect& extent, Layout layout) {
  return {extent, layout, [&](Coord, Coord, int c) { return c < layout.colors ? kNearBlack : 1; }};
}

// Lights of many sizes and colours, and a white wall.
inline Picture night(const Rect& extent, Layout layout, int lights = 40) {
  Picture picture = darkness(extent, layout);
  std::mt19937 random(lights);
  const auto within = [&](Span span) {
    return span.begin + static_cast<Coord>(random() % span.size());
  };
  for (int i = 0; i < lights; ++i) {
    const Coord x = within(extent.x);
    add_dot(picture, x, within(extent.y), 1 + (i % 4), {1, 0.3F * static_cast<float>(i % 3), 0.5F});
  }
  add_dot(picture, extent.x.begin + 30, extent.y.end - 30, 45);
  return picture;
}

struct Spread {
  double mean;
  double deviation;
};

inline Spread spread_of(const Picture& picture, const Rect& part) {
  double sum = 0;
  double squares = 0;
  for_each_pixel(part, [&](Coord x, Coord y) {
    sum += picture.at(x, y, 0);
    squares += std::pow(picture.at(x, y, 0), 2);
  });
  const auto count = static_cast<double>(part.area());
  return {sum / count, std::sqrt(std::max(0.0, (squares / count) - std::pow(sum / count, 2)))};
}

// White Gaussian noise around 0, clumped by a Gaussian of sigma `size`.
inline Picture grain_of(const Rect& extent, double deviation, double size) {
  std::mt19937 random(7);
  std::normal_distribution<float> normal;
  Picture grain =
      expected({extent.grown(16), kGrey, [&](Coord, Coord, int) { return normal(random); }},
               {size, size})
          .cropped(extent);
  const auto [mean, own] = spread_of(grain, extent);
  for (float& sample : grain.samples)
    sample = static_cast<float>((sample - mean) * deviation / own);
  return grain;
}

}  // namespace incgauss::test
