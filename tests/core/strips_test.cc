// How the CPU's work is shared among threads.
#include "core/uniform/blur_plan.h"

#include <gtest/gtest.h>

#include "tests/support/core_blur.h"

namespace incgauss::test {
namespace {

std::vector<Rect> strips_for(const Rect& extent, Layout layout, double sigma, int threads) {
  return strips_of(make_plan({sigma, sigma}, {.extent = extent, .layout = layout}), threads,
                   extent);
}

// The area that the busiest thread gets, if each takes the next strip when it is free.
Coord busiest(const std::vector<Rect>& strips, int threads) {
  std::vector<Coord> areas(threads);
  for (const Rect& strip : strips) *std::ranges::min_element(areas) += strip.area();
  return std::ranges::max(areas);
}

TEST(Strips, CoverTheOutputOnceAndCutNoTile) {
  for (const Rect& extent : {sized(1, 1), sized(512, 512), sized(3001, 4507, -77, -301)}) {
    for (const int threads : {1, 2, 7, 64}) {
      const std::vector<Rect> strips = strips_for(extent, kRgb, 12, threads);
      Coord area = 0;
      for (const Rect& strip : strips) {
        area += strip.area();
        const auto overlaps = [&](const Rect& other) { return !intersect(strip, other).empty(); };
        EXPECT_EQ(std::ranges::count_if(strips, overlaps), 1);
        EXPECT_TRUE(intersect(strip, extent) == strip);
        EXPECT_TRUE(strip.x.end == extent.x.end || strip.x.end % kTileWidth == 0);
        EXPECT_TRUE(strip.y.end == extent.y.end || strip.y.end % kTileHeight == 0);
      }
      EXPECT_EQ(area, extent.area());
    }
  }
}

TEST(Strips, LetThreadsEndTogether) {
  const Rect extent = sized(5472, 3648);
  for (const Layout layout : {kGrey, kRgb}) {
    for (const double sigma : {3, 12, 40}) {
      for (const int threads : {2, 4, 6, 12, 16}) {
        const Coord even = extent.area() / threads;
        EXPECT_LE(busiest(strips_for(extent, layout, sigma, threads), threads), even + (even / 8))
            << layout.colors << " colours, sigma " << sigma << ", " << threads << " threads";
      }
    }
  }
}

}  // namespace
}  // namespace incgauss::test
