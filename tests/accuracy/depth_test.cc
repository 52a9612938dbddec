// What lies hidden is unknown, so the depth blur is held to scenes, and not to one right answer.
#include "tests/accuracy/detail_under_test.h"

namespace incgauss::test {
namespace {

constexpr Rect kScene = sized(200, 150, -30, 20);

Picture depth(const Picture& input, const Picture& map, const Changes& changes,
              const How& how = {}) {
  return filter_on(backend_under_test(), kDepth, input, Changes{{"range", 0}}.with(changes), how,
                   &map);
}

bool in_disc(Coord x, Coord y) { return std::hypot(x - 70, y - 95) < 40; }

Picture disc(Layout layout, float inside, float outside) {
  return {kScene, layout, [=](Coord x, Coord y, int) { return in_disc(x, y) ? inside : outside; }};
}

Picture whole_blur(const Picture& input, double sigma) {
  return expected(input, {sigma, sigma, 6});
}

TEST(Depth, LeavesASharpThingAndKeepsItsColourOutOfTheGround) {
  const Picture ground = noise(kScene, kGrey);
  // The ground alone, blurred as under only-selected.
  const Picture selected(kScene, kLayouts[1], [&](Coord x, Coord y, int c) {
    return c == 0 ? ground.at(x, y, 0) : (in_disc(x, y) ? 0.0F : 1.0F);
  });
  for (const double sigma : {2.0, 6.4, 20.0}) {
    const Picture right = whole_blur(selected, sigma);
    Picture input = ground;
    for_each_pixel(kScene, [&](Coord x, Coord y) { input.at(x, y, 0) += in_disc(x, y) ? 50 : 0; });
    const Picture output = depth(input, disc(kGrey, 1, 0), {{"sigma", sigma}});
    const Picture without = depth(ground, disc(kGrey, 1, 0), {{"sigma", sigma}});
    for_each_pixel(kScene, [&](Coord x, Coord y) {
      if (in_disc(x, y)) {
        ASSERT_EQ(output.at(x, y, 0), input.at(x, y, 0));
      } else {
        ASSERT_NEAR(output.at(x, y, 0), without.at(x, y, 0), 1e-4);
        ASSERT_NEAR(output.at(x, y, 0), right.at(x, y, 0), 0.01) << sigma;
      }
    });
  }
}

TEST(Depth, ABlurredThingSpreadsOverASharpGround) {
  const Picture input = disc(kGrey, 1, 0);
  for (const double sigma : {1.5, 4.4, 9.0, 14.0}) {
    EXPECT_LE(
        difference(depth(input, input, {{"sigma", sigma}, {"focus", 0}}), whole_blur(input, sigma)),
        0.02)
        << sigma;
  }
}

// Between two slices, and about as large as its blur.
TEST(Depth, ASmallBlurredThingIsNotTooSolid) {
  const Picture input(sized(129, 129, -64, -64), kGrey,
                      [](Coord x, Coord y, int) { return std::hypot(x, y) < 15 ? 1.0F : 0.0F; });
  const Picture output = depth(input, input, {{"sigma", 11.5}, {"focus", 0}});
  EXPECT_NEAR(output.at(0, 0, 0), 0.568, 0.02);
  EXPECT_LE(difference(output, whole_blur(input, 11.5)), 0.02);
}

TEST(Depth, KeepsLockedAlphaAsThePlainBlurDoes) {
  const Picture input = noise(kScene, kRgba);
  const Picture output = depth(input, {kScene, kGrey, 0}, {{"sigma", 8}, {"keep-alpha", true}});
  EXPECT_LE(difference(output, expected(input, {.sigma_x = 8, .sigma_y = 8, .keep_alpha = true})),
            0.01);
  for_each_pixel(kScene,
                 [&](Coord x, Coord y) { ASSERT_EQ(output.at(x, y, 3), input.at(x, y, 3)); });
}

TEST(Depth, LeavesASharpThingThatIsFarFromABlurredOne) {
  const Picture input = noise(kScene, kRgba);
  const Picture map(kScene, kGrey, [](Coord x, Coord, int) { return x < 0 ? 1.0F : 0.0F; });
  for (const double sigma : {1.0, 6.4, 12.8}) {
    const Rect far{{std::llround(8 * sigma), kScene.x.end}, kScene.y};
    EXPECT_EQ(depth(input, map, {{"sigma", sigma}, {"focus", 0}}).cropped(far).samples,
              input.cropped(far).samples)
        << sigma;
  }
}

TEST(Depth, OneDepthGivesThePlainBlur) {
  const Picture input = noise(kScene, kRgba);
  for (const double sigma : {2.0, 2.25, 7.1, 36.0}) {
    const Picture right = whole_blur(input, sigma);
    for (const float focus : {0.0F, 1.0F}) {
      const Picture map(kScene, kGrey, 1 - focus);
      EXPECT_LE(difference(depth(input, map, {{"sigma", sigma}, {"focus", focus}}), right), 0.01)
          << sigma << ", focus " << focus;
    }
  }
}

TEST(Depth, ASlopeIsAsTheMapBlurAndShowsNoLine) {
  const Rect extent = sized(400, 60);
  const Picture map(extent, kGrey, [](Coord x, Coord, int) { return static_cast<float>(x) / 399; });
  const Picture input(extent, kGrey, [](Coord, Coord y, int) { return y < 30 ? 0.1F : 0.9F; });
  for (const float focus : {0.0F, 0.5F, 1.0F}) {
    Picture amounts = map;
    for (float& amount : amounts.samples) amount = std::abs(amount - focus);
    const Picture right = test::focus(input, {.sigma = 16}, &amounts);
    const Picture output = depth(input, map, {{"sigma", 16}, {"focus", focus}});
    double sum = 0;
    double jump = 0;
    const auto error = [&](Coord x, Coord y) { return output.at(x, y, 0) - right.at(x, y, 0); };
    for_each_pixel(sized(399, 60), [&](Coord x, Coord y) {
      sum += std::abs(error(x, y));
      if (16 * amounts.at(x, y, 0) > 2)
        jump = std::max<double>(jump, std::abs(error(x + 1, y) - error(x, y)));
    });
    EXPECT_LE(sum / static_cast<double>(extent.area()), 0.004) << focus;
    EXPECT_LE(jump, 0.5 / 255) << focus;
  }
}

TEST(Depth, LeavesAFlatColourUnderAnyMap) {
  const Picture flat(kScene, kRgba,
                     [](Coord, Coord, int c) { return std::array{0.9F, 0.0F, 0.4F, 1.0F}[c]; });
  for (const Picture& map : {noise(kScene, kGrey), disc(kGrey, 1, 0.5), disc(kGrey, 0, 1)}) {
    const Picture output = depth(flat, map, {{"sigma", 60}, {"focus", 0.4}});
    EXPECT_LE(difference(output, flat), 1e-4);
    EXPECT_GE(std::ranges::min(output.samples), 0);
    for_each_pixel(kScene, [&](Coord x, Coord y) { ASSERT_EQ(output.at(x, y, 3), 1); });
  }
}

TEST(Depth, EachKindOfMapGivesTheSamePicture) {
  const Picture input = noise(kScene, kGrey);
  const auto map_of = [](float front, float middle, float sky) {
    return Picture(kScene, kGrey, [=](Coord x, Coord y, int) {
      return in_disc(x, y) ? front : (y > 90 ? middle : sky);
    });
  };
  const Changes changes{{"sigma", 9}, {"focus", 0.25}};
  const Picture right = depth(input, map_of(1, 0.25, 0), changes);
  EXPECT_GT(difference(right, input), 0.1);
  EXPECT_EQ(depth(input, map_of(0, 0.75, 1), changes.with({{"depths", 1}})).samples, right.samples);
  for (const float no_data : {INFINITY, 0.0F, -0.0F, -1.0F, -INFINITY}) {
    EXPECT_TRUE(depth(input, map_of(3, 12, no_data), changes.with({{"depths", 2}})).samples ==
                right.samples)
        << no_data;
  }
  EXPECT_EQ(depth(input, map_of(1, NAN, 0), changes).samples, right.samples);
}

TEST(Depth, WhereTheMapIsMissingOrTransparentItIsSharp) {
  const Picture input = noise(kScene, kRgb);
  EXPECT_EQ(depth(input, {kScene, kRgba, 0}, {}).samples, input.samples);
  const Picture output = depth(input, {sized(50, 150, -30, 20), kGrey, 0}, {});
  const Rect beyond = sized(150, 150, 20, 20);
  EXPECT_EQ(output.cropped(beyond).samples, input.cropped(beyond).samples);
  EXPECT_GT(difference(output, input), 0.1);
}

TEST(Depth, StretchesAMapOfAnotherSize) {
  const Picture input = noise(kScene, kGrey);
  const auto ramp = [](const Rect& extent) {
    return Picture(extent, kGrey, [=](Coord x, Coord, int) {
      const double place = (static_cast<double>(x - extent.x.begin) + 0.5) / extent.x.size();
      return static_cast<float>(std::clamp((2 * place) - 0.5, 0.0, 1.0));
    });
  };
  EXPECT_LE(difference(depth(input, ramp(sized(42, 9, 7, 7)), {{"sigma", 5}, {"fit-map", true}}),
                       depth(input, ramp(kScene), {{"sigma", 5}})),
            1e-4);
}

TEST(Depth, ASoftEdgeThroughTheSharpRangeDrawsNoOutline) {
  const Picture input(kScene, kGrey, [](Coord x, Coord y, int) { return (x + y) & 1 ? 1.0F : 0; });
  const Picture soft = expected(disc(kGrey, 1, 0), {3, 3});
  const Picture output = depth(input, soft, {{"sigma", 20}, {"focus", 0.5}, {"range", 0.2}});
  EXPECT_LE(difference(output.cropped(kScene.grown(-20)), {kScene.grown(-20), kGrey, 0.5}), 0.05);
}

TEST(Depth, IsTheSameInAnyChunksAndAmongThreads) {
  const Rect extent = sized(560, 90, -270, -40);
  const Picture input = noise(extent, kLayouts[1]);
  const Picture map(extent, kGrey, [](Coord x, Coord y, int) {
    return std::hypot(x + 200, y) < 30 ? 1 : static_cast<float>(x + 270) / 800;
  });
  const Changes changes{{"sigma", 24}, {"focus", 0.4}, {"range", 0.1}};
  EXPECT_LE(difference(depth(input, map, changes),
                       depth(input, map, changes, {.threads = 3, .chunk = 100})),
            1e-6);
}

}  // namespace
}  // namespace incgauss::test
