// Test images, and how far one is from the right answer.
#pragma once

#include <array>
#include <functional>
#include <iosfwd>
#include <vector>

#include "core/pixels/pixels.h"
#include "tests/support/settings.h"

namespace incgauss {

std::ostream& operator<<(std::ostream& out, const Rect& rect);

namespace test {

using incgauss::operator<<;

inline constexpr std::array<Layout, 6> kLayouts{
    {{1, false}, {1, true}, {3, false}, {3, true}, {4, false}, {4, true}}};
inline constexpr Layout kGrey = kLayouts[0];
inline constexpr Layout kRgb = kLayouts[2];
inline constexpr Layout kRgba = kLayouts[3];
inline constexpr std::array kAllEdges{Edges::kClamp,      Edges::kMirror, Edges::kWrap,
                                      Edges::kIgnore,     Edges::kBlack,  Edges::kWhite,
                                      Edges::kTransparent};

constexpr Rect sized(Coord width, Coord height, Coord x = 0, Coord y = 0) {
  return {{x, x + width}, {y, y + height}};
}

// Straight alpha.
struct Picture {
  using Painter = std::function<float(Coord x, Coord y, int channel)>;

  Picture(const Rect& area, Layout pixel_layout, float level = 0);
  Picture(const Rect& area, Layout pixel_layout, const Painter& paint);

  [[nodiscard]] float& at(Coord x, Coord y, int channel) { return samples[index(x, y, channel)]; }
  [[nodiscard]] float at(Coord x, Coord y, int channel) const {
    return samples[index(x, y, channel)];
  }
  [[nodiscard]] Picture cropped(const Rect& area) const;

  Rect extent;
  Layout layout;
  std::vector<float> samples;

 private:
  [[nodiscard]] std::size_t index(Coord x, Coord y, int channel) const {
    return ((((y - extent.y.begin) * extent.x.size()) + x - extent.x.begin) * layout.channels()) +
           channel;
  }
};

void for_each_pixel(const Rect& area, const std::function<void(Coord x, Coord y)>& visit);

// In [0, 1], and on top of large blocks, so that wide kernels see more than grey. A fifth of the
// alphas is 0 and a fifth is 1.
Picture noise(const Rect& extent, Layout layout, unsigned seed = 1);

// The reference's result, with straight alpha.
Picture expected(const Picture& input, const Settings& settings);

// The largest error in alpha-weighted values. Infinite if the extent is wrong or a sample is NaN.
double blur_error(const Picture& input, const Settings& settings, const Picture& output);

// The largest difference of two pictures in alpha-weighted values, with the same exceptions.
double difference(const Picture& a, const Picture& b);

// The promised bound for photos, steps, impulses and noise.
double tolerance(const Settings& settings);

}  // namespace test
}  // namespace incgauss
