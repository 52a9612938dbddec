// The lens look, in all blurs.
#include <gtest/gtest.h>

#include <numbers>

#include "core/tables/parametric.h"
#include "tests/accuracy/backend_under_test.h"
#include "tests/support/night.h"

namespace incgauss::test {
namespace {

class Lens : public testing::TestWithParam<const Filter*> {
 protected:
  // Every pixel gets that sigma, unless `amounts` gives each a share of it. The focus blur then
  // runs by its map.
  static Picture blurred(const Picture& input, double sigma, const Changes& changes,
                         const Picture* amounts = nullptr, const How& how = {}) {
    const Changes all = Changes{{"sigma-x", sigma}, {"sigma-y", sigma},
                                {"sigma", sigma},   {"shape", Shape::kGradient},
                                {"y", 2},           {"size", 0},
                                {"feather", 0},     {"depths", 1},
                                {"range", 0}}
                            .with(changes);
    const Picture everywhere(input.extent, kGrey, 1);
    const Filter& filter = amounts != nullptr && GetParam() == &kFocus ? kMap : *GetParam();
    return filter_on(backend_under_test(), filter, input, all, how,
                     amounts != nullptr ? amounts : &everywhere);
  }

  // The dot lies at the origin.
  static Picture dot_under(double sigma, const Changes& changes, Layout layout = kGrey,
                           std::array<float, 3> color = {1, 1, 1}) {
    Picture input = darkness(Rect{}.grown(std::lround(2.7 * sigma)), layout);
    add_dot(input, 0, 0, 2, color);
    return blurred(input, sigma, Changes{{"lights", 0.5}}.with(changes), nullptr, {.chunk = 200});
  }

  static double lit(const Picture& picture, double radius, double angle, int channel = 0) {
    return picture.at(std::lround(std::floor(radius * std::cos(angle))),
                      std::lround(std::floor(radius * std::sin(angle))), channel) -
           kNearBlack;
  }

  // Of what is at least half as bright as the disc's level.
  static double area_of(const Picture& picture, double sigma) {
    const double half = kNearBlack + (lit(picture, sigma, 0) / 2);
    return static_cast<double>(
        std::ranges::count_if(picture.samples, [&](float own) { return own > half; }));
  }

  static void expect_disc(const Picture& picture, double sigma) {
    const double level = lit(picture, sigma, 0);
    EXPECT_NEAR(std::sqrt(area_of(picture, sigma) / std::numbers::pi), 2 * sigma, 0.1 * sigma);
    for (int turn = 0; turn < 17; ++turn) {
      const double angle = turn * std::numbers::pi / 8.5;
      EXPECT_NEAR(lit(picture, 0, angle), level, 0.2 * level);
      EXPECT_NEAR(lit(picture, 1.6 * sigma, angle), level, 0.2 * level);
      EXPECT_GT(lit(picture, 1.9 * sigma - 0.7, angle), level / 2);
      EXPECT_LT(lit(picture, 2.1 * sigma + 0.7, angle), level / 2);
      EXPECT_LT(lit(picture, 2.5 * sigma, angle), level / 10);
      // With one rim, it only ever gets darker outwards.
      for (int radius = 0; radius < 2.5 * sigma; radius += 2)
        ASSERT_LE(lit(picture, radius + 2, angle), lit(picture, radius, angle) + (0.005 * level))
            << radius;
    }
  }
};

INSTANTIATE_TEST_SUITE_P(, Lens, testing::Values(&kBlur, &kFocus, &kDepth),
                         [](const auto& own) { return own.param->nick(); });

TEST_P(Lens, ADotBecomesAnEvenDiscOfTwoSigmas) {
  for (const double sigma : {8.0, 19.9, 20.0, 45.0, 100.0}) {
    SCOPED_TRACE(sigma);
    expect_disc(dot_under(sigma, {}), sigma);
  }
}

TEST_P(Lens, InPerceptualValuesAndFarAboveWhiteToo) {
  Picture values = dot_under(20, {{"light", Light::kPerceptual}});
  const double ground = kSrgbFormula.value_of(kNearBlack) - kNearBlack;
  for (float& sample : values.samples)
    sample = static_cast<float>(kSrgbFormula.value_of(sample) - ground);
  expect_disc(values, 20);
  expect_disc(dot_under(20, {}, kGrey, {500}), 20);
}

TEST_P(Lens, ADiscHasItsLightsColour) {
  for (const std::array<float, 3> color : {std::array{1.0F, 0.5F, 0.1F}, {0.1F, 0.2F, 1.0F}}) {
    const Picture result = dot_under(15, {}, kRgba, color);
    for (int c = 0; c < 3; ++c)
      EXPECT_NEAR(lit(result, 24, 1, c) / (lit(result, 24, 1, 0) + lit(result, 24, 1, 2)),
                  color[c] / 1.1, 0.01);
    EXPECT_GT(lit(result, 24, 1, 0) + lit(result, 24, 1, 2), 0.05);
    EXPECT_EQ(result.at(10, 10, 3), 1);
  }
}

TEST_P(Lens, APolygonHasTheDiscsAreaAndItsOwnCorners) {
  for (const auto& [aperture, corners] :
       {std::pair{Aperture::kPentagon, 5}, {Aperture::kHexagon, 6}, {Aperture::kOctagon, 8}}) {
    const Picture result = dot_under(50, {{"aperture", aperture}});
    EXPECT_NEAR(area_of(result, 50) / (std::numbers::pi * 100 * 100), 1, 0.02) << corners;
    for (int i = 0; i < 2 * corners; ++i) {
      const double angle = std::numbers::pi * ((static_cast<double>(i) / corners) - 0.5);
      EXPECT_EQ(lit(result, 100, angle) > lit(result, 50, 0) / 2, i % 2 == 0)
          << corners << " " << i;
    }
  }
}

TEST_P(Lens, WhatIsMerelyWhiteGivesNoDisc) {
  const Rect extent = sized(200, 160, -70, 3);
  const auto white_where = [&](const auto& is_white) {
    return Picture(extent, kRgb, [&](Coord x, Coord y, int) { return is_white(x, y) ? 1 : 0.05F; });
  };
  const Picture grain = grain_of(extent, 0.04, 0);
  const std::array pictures{
      Picture(extent, kRgb, 1),
      Picture(extent, kRgb, 0.83F),
      Picture(extent, kGrey, 40),
      Picture(extent, kRgb, [&](Coord x, Coord y, int) { return 0.77F + grain.at(x, y, 0); }),
      white_where([](Coord x, Coord y) { return x > 0 && y > 80; }),
      white_where([](Coord x, Coord y) { return std::abs(x - (y / 3)) < 2; }),
      Picture(extent, kGrey,
              [](Coord x, Coord y, int) { return x % 40 == 0 && y % 40 == 0 ? 0.78F : 0; })};
  for (const Picture& input : pictures) {
    EXPECT_EQ(difference(blurred(input, 14, {{"lights", 0.5}}), blurred(input, 14, {})), 0)
        << &input - pictures.data();
  }
}

TEST_P(Lens, ADiscEndsWithoutATrailAndNothingReachesBeyondTwelveSigmas) {
  for (const float brightness : {1.0F, 3000.0F, 1e30F}) {
    Picture input(sized(300, 60), kGrey, 0);
    add_dot(input, 30, 30, 2, {brightness});
    add_dot(input, 37, 41, 1);
    const Picture result = blurred(input, 7.3, {{"lights", 1}}).cropped(sized(280, 60, 20, 0));
    const Picture plain = blurred(input, 7.3, {}).cropped(result.extent);
    EXPECT_TRUE(
        std::ranges::all_of(result.samples, [](float own) { return own >= 0 && own <= 1e30F; }));
    const Rect beyond = sized(240, 60, 60, 0);
    EXPECT_EQ(difference(result.cropped(beyond), plain.cropped(beyond)), 0) << brightness;
  }
  for (const double sigma : {1.7, 4.0, 13.0}) {
    Picture input = night(sized(400, 100), kGrey, 300);
    const Picture before = blurred(input, sigma, {{"lights", 1}});
    for_each_pixel(sized(100, 100), [&](Coord x, Coord y) { input.at(x, y, 0) = 1; });
    const Rect beyond{{100 + std::lround(12 * sigma), 400}, {0, 100}};
    EXPECT_LE(
        difference(blurred(input, sigma, {{"lights", 1}}).cropped(beyond), before.cropped(beyond)),
        1e-6)
        << sigma;
  }
}

TEST_P(Lens, BadSamplesAndHiddenColoursAreNoLights) {
  Picture input = darkness(sized(90, 80), kRgba);
  Picture clean = input;
  for (Picture* picture : {&input, &clean})
    picture->at(60, 60, 3) = picture->at(20, 20, 0) = picture->at(40, 30, 1) = 0;
  std::tie(input.at(60, 60, 0), input.at(20, 20, 0), input.at(40, 30, 1)) =
      std::tuple(50.0F, NAN, INFINITY);
  EXPECT_EQ(difference(blurred(input, 9, {{"lights", 1}}), blurred(clean, 9, {})), 0);
}

TEST_P(Lens, OnTransparencyADiscBringsItsOwnAlpha) {
  Picture input(Rect{}.grown(40), kRgba, 0);
  add_dot(input, 0, 0);
  const Picture result = blurred(input, 12, {{"lights", 0.5}});
  const Picture opaque = dot_under(12, {});
  for (const Coord x : {0, 18, 30}) {
    EXPECT_NEAR(result.at(x, 0, 3), opaque.at(x, 0, 0) - kNearBlack, 1e-3) << x;
    EXPECT_NEAR(result.at(x, 0, 0), 1, 0.02) << x;
  }
}

TEST_P(Lens, ChunksThreadsAndInstructionSetsMakeNoDifference) {
  const Rect extent = sized(330, 280, -50, -260);
  const Picture slope(extent, kGrey,
                      [](Coord x, Coord, int) { return static_cast<float>(x + 50) / 330; });
  const Changes look{{"lights", 0.5},
                     {"aperture", Aperture::kPentagon},
                     {"grain", 0.02},
                     {"grain-size", 0.8},
                     {"focus", 0.6}};
  for (const auto& [layout, sigma] : {std::pair{kRgba, 9.0}, {kGrey, 70.0}}) {
    const Picture input = night(extent, layout, 200);
    const Picture whole = blurred(input, sigma, look, &slope);
    EXPECT_GT(difference(whole, blurred(input, sigma, look.with({{"lights", 0}}), &slope)), 0.03);
    EXPECT_LE(difference(whole, blurred(input, sigma, look, &slope, {.threads = 3, .chunk = 97})),
              1e-6);
    EXPECT_LE(
        difference(whole, blurred(input, sigma, look, &slope, {.simd = supported_simd().back()})),
        1e-4);
  }
}

TEST_P(Lens, GrainMakesUpForWhatTheBlurHasTaken) {
  const Rect extent = sized(512, 384);
  for (const auto& [size, light] : {std::pair{0.0, Light::kLinear},
                                    {0.0, Light::kPerceptual},
                                    {0.45, Light::kLinear},
                                    {1.2, Light::kLinear}}) {
    Picture input = grain_of(extent, 6, size);
    for (float& sample : input.samples) {
      sample = (128 + sample) / 255;
      if (light == Light::kLinear) sample = static_cast<float>(kSrgbFormula.value_of(sample));
    }
    for (const double sigma : {0.0, 0.3, 0.45, 0.7, 1.5, 4.0, 20.0}) {
      Picture result =
          blurred(input, sigma, {{"grain", 6.0 / 255}, {"grain-size", size}, {"light", light}});
      for (float& sample : result.samples)
        sample = 255 * static_cast<float>(light == Light::kLinear ? kSrgbFormula.code_of(sample)
                                                                  : sample);
      const auto [mean, deviation] = spread_of(result, extent);
      EXPECT_NEAR(deviation, 6, 0.9) << size << " under " << sigma;
      EXPECT_NEAR(mean, 128, 0.3) << size << " under " << sigma;
    }
  }
}

TEST_P(Lens, GrainDoesNotLiftTheShadows) {
  for (const double code : {1, 3, 8, 16, 40}) {
    Picture result =
        blurred({sized(300, 300), kGrey, static_cast<float>(kSrgbFormula.value_of(code / 255))}, 3,
                {{"grain", 6.0 / 255}});
    for (float& sample : result.samples)
      sample = 255 * static_cast<float>(kSrgbFormula.code_of(sample));
    EXPECT_NEAR(spread_of(result, result.extent).mean, code, 0.3);
  }
}

TEST_P(Lens, GrainIsNeutralGoesByPositionAndLeavesAlphaAndBlackAlone) {
  const Picture input(sized(150, 90, -20, 7), kRgba, [](Coord x, Coord, int c) {
    return c == 3 ? 0.5F : x < 0 ? 0 : 0.004F;
  });
  const Picture result = blurred(input, 2, {{"grain", 0.25}});
  const Picture plain = blurred(input, 2, {});
  for_each_pixel(input.extent, [&](Coord x, Coord y) {
    ASSERT_GE(result.at(x, y, 0), 0);
    ASSERT_EQ(result.at(x, y, 0), result.at(x, y, 2));
    ASSERT_EQ(result.at(x, y, 3), plain.at(x, y, 3));
  });
  EXPECT_EQ(result.at(-19, 30, 0), 0);
  const Rect part = sized(50, 40, 60, 30);
  EXPECT_GT(spread_of(result, part).deviation, 0.002);
  EXPECT_LE(difference(blurred(input.cropped(part), 2, {{"grain", 0.25}}), result.cropped(part)),
            1e-6);
}

class VaryingLens : public Lens {};
INSTANTIATE_TEST_SUITE_P(, VaryingLens, testing::Values(&kFocus, &kDepth),
                         [](const auto& own) { return own.param->nick(); });

TEST_P(VaryingLens, EachLightGetsItsOwnSigmaAndNoneShowsOnWhatIsSharp) {
  const Rect extent = sized(420, 180);
  const Rect subject = sized(50, 180, 370, 0);
  const Picture amounts(extent, kGrey, [](Coord x, Coord, int) {
    return x < 130 ? 0.25F : x < 370 ? 1.0F : 0;
  });
  Picture input = darkness(extent, kGrey);
  for (const Coord x : {60, 340, 400}) add_dot(input, x, 90);
  const Picture result = blurred(input, 40, {{"lights", 0.5}}, &amounts, {.chunk = 150});
  for (const auto& [centre, radius] : {std::pair{60, 20}, {340, 80}}) {
    const float half = (result.at(centre, 90, 0) + kNearBlack) / 2;
    EXPECT_GT(result.at(centre - (radius * 95 / 100), 90, 0), half);
    EXPECT_LT(result.at(centre - (radius * 105 / 100) - 1, 90, 0), half);
  }
  EXPECT_GT(result.at(369, 90, 0), 0.9 * result.at(340, 90, 0));
  const Picture grainy = blurred(input, 40, {{"lights", 0.5}, {"grain", 0.1}}, &amounts);
  EXPECT_EQ(difference(grainy.cropped(subject), input.cropped(subject)), 0);
}

TEST_P(VaryingLens, ALampBesideASharpWhiteShirtKeepsItsDisc) {
  const Picture amounts(sized(200, 120), kGrey,
                        [](Coord x, Coord, int) { return x < 100 ? 0 : 1.0F; });
  Picture input(amounts.extent, kGrey,
                [](Coord x, Coord, int) { return x < 100 ? 1 : kNearBlack; });
  add_dot(input, 110, 60);
  EXPECT_GT(blurred(input, 20, {{"lights", 0.5}}, &amounts).at(140, 60, 0) -
                blurred(input, 20, {}, &amounts).at(140, 60, 0),
            0.03);
}

TEST_P(VaryingLens, GrainIsEvenFromSharpToBlurred) {
  const Rect extent = sized(280, 400);
  const Picture amounts(extent, kGrey, [](Coord x, Coord, int) {
    return std::pow(static_cast<float>(x) / 279, 4.0F);
  });
  Picture input = grain_of(extent, 6.0 / 255, 0);
  for (float& sample : input.samples) sample += 128.0F / 255;
  const Picture result = blurred(input, 20, {{"grain", 6.0 / 255}, {"light", Light::kPerceptual}},
                                 &amounts, {.chunk = 150});
  for (const Rect& strip : split(extent, 14, 400)) {
    const auto [mean, deviation] = spread_of(result, strip);
    EXPECT_NEAR(255 * deviation, 6, 0.9) << strip;
    EXPECT_NEAR(255 * mean, 128, 0.3) << strip;
  }
}

TEST(LensOfOneBlur, ALightInFrontOfTheFocusSpreadsOverWhatIsSharp) {
  Picture input = darkness(Rect{}.grown(60), kGrey);
  add_dot(input, 0, 0);
  const Picture nearness(input.extent, kGrey, [](Coord x, Coord, int) { return x < 4 ? 1.0F : 0; });
  const Picture result =
      filter_on(backend_under_test(), kDepth, input,
                {{"sigma", 20}, {"focus", 0}, {"range", 0}, {"lights", 0.5}}, {}, &nearness);
  EXPECT_NEAR(result.at(25, 0, 0), result.at(-26, 0, 0), 0.003);
  EXPECT_GT(result.at(25, 0, 0), 0.03);
}

TEST(LensOfOneBlur, UnequalSigmasGiveAnOval) {
  Picture input = darkness(Rect{}.grown(150), kGrey);
  add_dot(input, 0, 0);
  const Picture result = filter_on(backend_under_test(), kBlur, input,
                                   {{"sigma-x", 60}, {"sigma-y", 15}, {"lights", 0.5}});
  const float half = (result.at(0, 0, 0) + kNearBlack) / 2;
  for (const auto& [x, y] : {std::pair{114, 0}, {0, 28}, {-80, -20}})
    EXPECT_GT(result.at(x, y, 0), half) << x;
  for (const auto& [x, y] : {std::pair{126, 0}, {0, 31}, {-90, -23}})
    EXPECT_LT(result.at(x, y, 0), half) << x;
}

TEST(LensOfOneBlur, UnderWrapADiscGoesOnAtTheOtherSide) {
  Picture input = darkness(sized(200, 120), kGrey);
  add_dot(input, 6, 8);
  const Picture result = filter_on(
      backend_under_test(), kBlur, input,
      {{"sigma-x", 15}, {"sigma-y", 15}, {"edges", Edges::kWrap}, {"lights", 0.5}}, {.chunk = 50});
  EXPECT_NEAR(result.at(190, 112, 0), result.at(21, 23, 0), 1e-4);
  EXPECT_GT(result.at(190, 112, 0), 0.05);
}

}  // namespace
}  // namespace incgauss::test
