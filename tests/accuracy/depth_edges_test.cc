// The depth blur with a margin, and following the photo's edges.
#include <random>

#include "core/tables/parametric.h"
#include "tests/accuracy/detail_under_test.h"

namespace incgauss::test {
namespace {

constexpr Rect kAround = sized(170, 150, -85, -75);
constexpr double kDiscRadius = 44.85;  // no pixel lies on it

Picture followed(const Picture& input, const Picture& map, double margin,
                 const Changes& changes = {}, const How& how = {}) {
  return filter_on(backend_under_test(), kDepth, input,
                   Changes{{"sigma", 10}, {"margin", margin}, {"follow-edges", true}}.with(changes),
                   how, &map);
}

float light_of(double code) { return static_cast<float>(kSrgbFormula.value_of(code / 255)); }
double code_of(float light) { return 255 * kSrgbFormula.code_of(light); }

// 1 within the radius and 0 beyond it. The change takes `softness` pixels.
Picture round_map(double radius, double softness = 0.001) {
  return {kAround, kGrey, [=](Coord x, Coord y, int) {
            return static_cast<float>(
                std::clamp(((radius - std::hypot(x, y)) / softness) + 0.5, 0.0, 1.0));
          }};
}

// Opaque, and mixed by `cover`.
Picture painted(const Picture& cover, Layout layout, float subject, float ground) {
  return {cover.extent, layout, [&](Coord x, Coord y, int c) {
            return c == layout.colors ? 1 : std::lerp(ground, subject, cover.at(x, y, 0));
          }};
}

double steps_between(const Picture& a, const Picture& b) {
  double most = 0;
  for (std::size_t i = 0; i < a.samples.size(); ++i)
    most = std::max(most, std::abs(code_of(a.samples[i]) - code_of(b.samples[i])));
  return most;
}

TEST(DepthEdges, ASoftMapGivesAHardEdge) {
  const Rect extent = sized(128, 24);
  const Picture input(extent, kGrey,
                      [](Coord x, Coord, int) { return light_of(x < 64 ? 240 : 20); });
  const Picture map(extent, kGrey, [](Coord x, Coord, int) {
    return std::clamp(static_cast<float>(67 - x) / 7, 0.0F, 1.0F);
  });
  EXPECT_GT(steps_between(followed(input, map, 0), input), 50);
  EXPECT_LE(steps_between(followed(input, map, 8), input), 0.5);
}

TEST(DepthEdges, AFlatSubjectAndItsGroundKeepTheirColours) {
  std::size_t round = 0;
  for (const double margin : {3, 8, 13, 32}) {
    for (const Picture& map :
         {round_map(kDiscRadius + (margin / 4)), round_map(kDiscRadius - (margin / 4)),
          round_map(kDiscRadius, margin)}) {
      constexpr auto kCodes =
          std::to_array<std::pair<int, int>>({{240, 20}, {20, 240}, {100, 125}, {255, 0}, {0, 60}});
      const auto [subject, ground] = kCodes[++round % kCodes.size()];
      const Picture input = painted(round_map(kDiscRadius), kDetailLayouts[round % 4],
                                    light_of(subject), light_of(ground));
      EXPECT_LE(
          steps_between(followed(input, map, margin, {{"sigma", round % 2 == 0 ? 4 : 22}}), input),
          4)
          << "margin " << margin << ", round " << round;
    }
  }
}

TEST(DepthEdges, TellsColoursOfOneLumaApartInEitherLight) {
  const Picture cover = round_map(kDiscRadius);
  const Picture input(kAround, kRgb, [&](Coord x, Coord y, int c) {
    return (cover.at(x, y, 0) > 0.5 ? std::array{0.7F, 0.3F, 0.4F}
                                    : std::array{0.2F, 0.45F, 0.4F})[c];
  });
  for (const Light light : {Light::kLinear, Light::kPerceptual})
    EXPECT_LE(
        difference(followed(input, round_map(kDiscRadius - 3), 12, {{"light", light}}), input),
        0.004);
}

TEST(DepthEdges, ASmoothEdgeGetsNoBeads) {
  const Picture cover = round_map(kDiscRadius, 1);
  const Picture input = painted(cover, kGrey, light_of(240), light_of(20));
  const Picture output = followed(input, cover, 8);
  for_each_pixel(kAround, [&](Coord x, Coord y) {
    const double before = code_of(input.at(x, y, 0));
    const double after = code_of(output.at(x, y, 0));
    ASSERT_LE(after, before + 0.5) << x << " " << y;
    ASSERT_GE(after, cover.at(x, y, 0) == 1 ? 239.5 : 19.5);
  });
}

TEST(DepthEdges, PixelsWithinTheMarginLendNoColour) {
  const Picture map = round_map(kDiscRadius);
  for (const double sigma : {2, 6, 40}) {
    const Picture input = painted(round_map(kDiscRadius + 12), kGrey, 1, 0.1F);
    const Picture output = followed(input, map, 12, {{"sigma", sigma}, {"follow-edges", false}});
    EXPECT_LE(difference(output, painted(map, kGrey, 1, 0.1F)), 1e-4) << sigma;
  }
}

// The ground must not make way for it, and it must not grow into the margin.
TEST(DepthEdges, ABlurredSubjectSpreadsAsWithAnExactMap) {
  const Picture input = painted(round_map(kDiscRadius), kGrey, 0.8F, 0.1F);
  for (const auto& [subject, ground, focus] :
       {std::tuple{0.8F, 0.0F, 1.0}, {1.0F, 0.0F, 0.0}, {1.0F, 0.0F, 0.6}}) {
    const Changes changes{{"focus", focus}};
    const auto map = [&, near = subject, far = ground](double radius) {
      return painted(round_map(radius), kGrey, near, far);
    };
    EXPECT_LE(difference(followed(input, map(kDiscRadius + 3), 12, changes),
                         followed(input, map(kDiscRadius), 0, changes)),
              1e-3)
        << focus;
  }
}

TEST(DepthEdges, WhereColoursAreAlikeTheMapsOutlineHolds) {
  std::minstd_rand random;
  const Picture input(kAround, kRgb, [&](Coord, Coord, int) {
    return light_of(100 + static_cast<double>(random() % 60));
  });
  const Picture map = round_map(kDiscRadius);
  const Picture output = followed(input, map, 12, {{"sigma", 20}});
  for_each_pixel(kAround.grown(-12), [&](Coord x, Coord y) {
    if (map.at(x, y, 0) == 1) {
      ASSERT_EQ(output.at(x, y, 1), input.at(x, y, 1)) << "a hole at " << x << " " << y;
    } else {
      ASSERT_NEAR(code_of(output.at(x, y, 1)), 131, 4) << "a speck at " << x << " " << y;
    }
  });
}

TEST(DepthEdges, ASlopeIsNoLeap) {
  const Picture input = noise(kAround, kGrey);
  const Picture map(kAround, kGrey,
                    [](Coord x, Coord y, int) { return static_cast<float>(x + y + 160) / 320; });
  for (const double margin : {8, 60})
    EXPECT_TRUE(followed(input, map, margin).samples == followed(input, map, 0).samples) << margin;
}

TEST(DepthEdges, ASharpGroundKeepsItsDetailUpToTheLeap) {
  const Picture input = noise(kAround, kGrey);
  const Picture map = painted(round_map(kDiscRadius), kGrey, 0.7F, 0.4F);
  EXPECT_LE(difference(followed(input, map, 16, {{"focus", 0.5}, {"range", 0.5}}), input), 1e-6);
}

TEST(DepthEdges, LeavesAFlatColourUnderAnyMapAndAtAnySize) {
  for (const Rect& extent : {sized(90, 70, 5, -9), sized(1, 1), sized(1, 300), sized(300, 2)}) {
    const Picture flat(extent, kRgba,
                       [](Coord, Coord, int c) { return std::array{0.9F, 0.0F, 0.4F, 1.0F}[c]; });
    for (const double margin : {0.3, 7.0, 200.0}) {
      const Picture output = followed(flat, noise(extent, kGrey), margin, {{"focus", 0.4}});
      EXPECT_LE(difference(output, flat), 1e-4) << extent << margin;
      EXPECT_GE(std::ranges::min(output.samples), 0);
      for_each_pixel(extent, [&](Coord x, Coord y) { ASSERT_EQ(output.at(x, y, 3), 1); });
    }
  }
}

TEST(DepthEdges, HiddenColoursAndBadSamplesHaveNoSay) {
  const Picture map = round_map(kDiscRadius - 2);
  Picture input = painted(round_map(kDiscRadius), kRgba, 0.8F, 0.1F);
  const Rect hole = sized(30, 40, 35, -20);
  for_each_pixel(hole, [&](Coord x, Coord y) { input.at(x, y, 3) = 0; });
  input.at(-46, 0, 0) = input.at(-44, 5, 1) = 0;
  const Picture right = followed(input, map, 8);
  for_each_pixel(hole, [&](Coord x, Coord y) { input.at(x, y, 1) = 1e30F; });
  input.at(-46, 0, 0) = NAN;
  input.at(-44, 5, 1) = INFINITY;
  EXPECT_LE(difference(followed(input, map, 8), right), 1e-6);
  input.at(0, 46, 2) = 1e30F;
  EXPECT_TRUE(std::ranges::all_of(followed(input, map, 8).samples,
                                  [](float own) { return std::isfinite(own); }));
}

TEST(DepthEdges, IsTheSameInAnyChunksAndAmongThreads) {
  const Rect extent = sized(560, 110, -270, -50);
  const Picture grain = noise(extent, kLayouts[1]);
  const Picture input(extent, kLayouts[1], [&](Coord x, Coord y, int c) {
    return c == 1 ? grain.at(x, y, 1)
                  : (std::hypot(x + 140, y) < 33 ? 0.8F : 0) + (0.2F * grain.at(x, y, 0));
  });
  const Picture map(extent, kGrey, [](Coord x, Coord y, int) {
    return std::hypot(x + 140, y) < 30 || y > x ? 1 : static_cast<float>(x + 270) / 800;
  });
  const Changes changes{{"sigma", 24}, {"focus", 0.8}};
  const Picture whole = followed(input, map, 10, changes);
  EXPECT_GT(difference(whole, followed(input, map, 0, changes)), 0.05);
  EXPECT_LE(difference(whole, followed(input, map, 10, changes, {.threads = 3, .chunk = 100})),
            1e-6);
}

TEST(DepthEdges, ASelectedSubjectOnlyGrows) {
  const Picture input = painted(round_map(kDiscRadius), kGrey, 0.8F, 0.1F);
  Picture marked = input;
  const Rect mark = sized(2, 6, 42, -3);  // on the subject, but of the ground's colour
  for_each_pixel(mark, [&](Coord x, Coord y) { marked.at(x, y, 0) = 0.12F; });
  const Picture output = followed(marked, round_map(kDiscRadius), 16, {{"selection-is-map", true}});
  EXPECT_TRUE(output.cropped(mark).samples == marked.cropped(mark).samples);
  EXPECT_LE(
      difference(followed(input, round_map(kDiscRadius - 4), 16, {{"selection-is-map", true}}),
                 input),
      1e-3);
}

TEST(DepthEdges, TheFloorRecedesFromTheSubjectsFeet) {
  const Picture input = noise(kAround, kGrey);
  const Picture subject = round_map(kDiscRadius);
  const Picture with_floor(kAround, kGrey, [&](Coord x, Coord y, int) {
    return std::max(subject.at(x, y, 0),
                    std::clamp(1 - (static_cast<float>(44 - y) / 44.5F), 0.0F, 1.0F));
  });
  const Picture output = followed(input, subject, 0, {{"selection-is-map", true}, {"recede", 0.5}});
  EXPECT_LE(difference(output, followed(input, with_floor, 0)), 1e-4);
  const Rect below{kAround.x, {44, kAround.y.end}};
  EXPECT_TRUE(output.cropped(below).samples == input.cropped(below).samples);
}

}  // namespace
}  // namespace incgauss::test
