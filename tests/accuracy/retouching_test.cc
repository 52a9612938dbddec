// Texture, amount and protect in the detail filters.
#include "tests/accuracy/detail_under_test.h"
#include "tests/support/night.h"

namespace incgauss::test {
namespace {

Picture in_codes(const Rect& extent, const std::function<double(Coord, Coord)>& code_at) {
  return {extent, kGrey,
          [&](Coord x, Coord y, int) { return static_cast<float>(code_at(x, y) / 255); }};
}

TEST(Texture, FollowsTheDefinitionUnderEveryEdgeAndLayout) {
  int turn = 0;
  for (const Edges edges : kDetailEdges) {
    for (const Layout layout : kDetailLayouts) {
      const Picture input = noise(sized(31, 22, -7, 120), layout, ++turn);
      const Changes changes{{"sigma", std::array{1.5, 5.0, 24.0}[turn % 3]},
                            {"texture", std::array{0.4, 1.5, 10.0, 3.0, 1.0}[turn % 5]},
                            {"edges", edges},
                            {"amount", 0.8},
                            {"tolerance", 0.09},
                            {"protect", turn % 2}};
      EXPECT_LE(error_of(kSurface, input, changes), 1e-3) << turn;
      EXPECT_LE(error_of(kClarity, input, changes), 1e-3) << turn;
    }
  }
}

TEST(Texture, ChunksAndThreadsMakeNoDifference) {
  const Picture input = noise(sized(520, 410, -100, -3), kLayouts[1]);
  for (const Filter* filter : {&kSurface, &kClarity}) {
    for (const auto& [sigma, edges] : {std::pair{3.0, Edges::kWrap}, {20.0, Edges::kClamp}}) {
      const Changes changes{{"sigma", sigma},
                            {"texture", 2.5},
                            {"tolerance", 0.2},
                            {"edges", edges},
                            {"protect", true}};
      EXPECT_LE(difference(filtered(*filter, input, changes),
                           filtered(*filter, input, changes, {.threads = 2, .chunk = 170})),
                1e-6)
          << filter->name << " " << sigma;
    }
  }
}

TEST(Texture, ClarityThenLeavesASkysNoiseAlone) {
  const Picture grain = grain_of(sized(200, 200), 2.5, 0);
  const Picture sky =
      in_codes(grain.extent, [&](Coord x, Coord y) { return 150 + grain.at(x, y, 0); });
  const auto noise_with = [&](const Changes& changes) {
    return 255 * spread_of(filtered(kClarity, sky, changes), sky.extent.grown(-30)).deviation;
  };
  EXPECT_GT(noise_with({}), 4.5);
  EXPECT_LT(noise_with({{"texture", 1.5}}), 2.9);
}

TEST(Texture, SoftSkinKeepsPoresAndTakesFreckles) {
  const Picture pores = grain_of(sized(160, 160), 4, 0.6);
  const auto freckle = [](Coord x, Coord y) { return std::hypot(x - 80, y - 80) < 5 ? 22.0 : 0; };
  const Picture skin(pores.extent, kRgb, [&](Coord x, Coord y, int c) {
    return static_cast<float>(
        (std::array{215, 170, 145}[c] + pores.at(x, y, 0) - (freckle(x, y) * (1 + (0.3 * c)))) /
        255);
  });
  const Changes soft_skin = Changes::of(
      kSurface,
      kSurface.with_preset(kSurface.defaults, kSurface.presets.front(), sized(2400, 1700)));
  const Picture result = filtered(kSurface, skin, soft_skin);
  const Rect clear = sized(50, 140, 5, 10);
  EXPECT_GT(spread_of(result, clear).deviation, 0.8 * spread_of(skin, clear).deviation);
  EXPECT_LT(215 - (255 * spread_of(result, sized(5, 5, 78, 78)).mean), 22 / 2.0);
}

TEST(Protect, SharpenFollowsTheDefinition) {
  int turn = 0;
  for (const Edges edges : kDetailEdges) {
    for (const Layout layout : kDetailLayouts) {
      Picture input = noise(sized(70, 41, 100, -7), layout, ++turn);
      for (float& sample : std::span(input.samples).subspan(input.samples.size() / 2))
        sample = std::min(sample, 0.9F);
      add_dot(input, 104, 20);
      for (const bool deconvolves : {false, true}) {
        const Changes changes{{"sigma", 1.2},
                              {"edges", edges},
                              {"protect", true},
                              {"technique", deconvolves},
                              {"iterations", 4}};
        EXPECT_LE(error_of(kSharpen, input, changes, {.chunk = 30}), 1e-4)
            << turn << " " << deconvolves;
      }
    }
  }
}

TEST(Protect, ClarityKeepsTheDarkestAndTheLightestPatchesApart) {
  for (const auto& [ground, outer, inner] : {std::tuple{40, 6, 14}, {215, 249, 241}}) {
    const Picture input = in_codes(sized(120, 60), [&](Coord x, Coord y) {
      return std::abs(y - 30) > 3    ? ground
             : std::abs(x - 30) <= 3 ? outer
             : std::abs(x - 90) <= 3 ? inner
                                     : ground;
    });
    const auto room = [&](const Picture& result, Coord x) {
      return 255 * (ground < 128 ? result.at(x, 30, 0) : 1 - result.at(x, 30, 0));
    };
    EXPECT_LT(room(filtered(kClarity, input, {}), 90), 0);
    const Picture result = filtered(kClarity, input, {{"protect", true}});
    EXPECT_GT(room(result, 30), 0.5);
    EXPECT_GT(room(result, 90), room(result, 30) + 2);
  }
}

TEST(Protect, AClippedStarGetsNoDarkRing) {
  const Picture star = in_codes(Rect{}.grown(30), [](Coord x, Coord y) {
    return std::array{
        255, 255, 255, 102, 62, 60}[std::min<Coord>(std::lround(std::hypot(x, y)), 5)];
  });
  const auto darkest = [&](const Changes& changes) {
    return 255 *
           std::ranges::min(filtered(kSharpen, star, changes.with({{"technique", 1}})).samples);
  };
  EXPECT_LT(darkest({}), 40);
  for (const double sigma : {0.7, 1.0, 1.5, 2.5})
    EXPECT_GE(darkest({{"protect", true}, {"sigma", sigma}}), 56) << sigma;
}

}  // namespace
}  // namespace incgauss::test
