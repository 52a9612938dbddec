// The surface blur and clarity.
#include <cstring>
#include <random>

#include "tests/accuracy/detail_under_test.h"

namespace incgauss::test {
namespace {

// One for each route, which the plan names.
constexpr std::array kToneRoutes{std::pair{1.3, "tones, step 1,"}, std::pair{4.1, "tones, step 2"},
                                 std::pair{12.0, "stacked tones"}};

TEST(Tones, HoldOnEveryRouteAtAnyTolerance) {
  const Picture input = noise(sized(300, 40, -20, 9), kGrey);
  for (const auto& [sigma, route] : kToneRoutes) {
    for (const double tolerance : {0.01, 0.05, 0.3, 1.0}) {
      const Changes changes{{"sigma", sigma}, {"tolerance", tolerance}};
      const auto plan = kSurface.plan(changes.for_filter(kSurface), {.extent = input.extent});
      EXPECT_TRUE(plan->describe(false).starts_with(route)) << plan->describe(false);
      EXPECT_LE(error_of(kSurface, input, changes, {}, 13), 1e-3) << sigma << ", " << tolerance;
      EXPECT_LE(error_of(kClarity, input, changes, {}, 13), 1e-3) << sigma << ", " << tolerance;
    }
  }
}

TEST(Tones, HoldForEveryLayoutAndEdge) {
  for (const auto& [sigma, route] : kToneRoutes) {
    for (std::size_t i = 0; i < kDetailEdges.size(); ++i) {
      const Changes changes{{"sigma", sigma}, {"tolerance", 0.2}, {"edges", kDetailEdges[i]}};
      const Rect extent = sized(67, 45, -20, 9);
      EXPECT_LE(error_of(kSurface, noise(extent, kDetailLayouts[i]), changes, {}, 7), 1e-3)
          << route << " edges " << i;
      EXPECT_LE(error_of(kClarity, noise(extent, kDetailLayouts[3 - i]), changes, {}, 7), 1e-3)
          << route << " edges " << i;
    }
  }
}

TEST(Tones, HoldWhereSigmaDwarfsThePicture) {
  for (const Edges edges : kDetailEdges) {
    for (const Rect& extent : {sized(1, 1), sized(3, 29), sized(47, 2)}) {
      for (const double sigma : {9.0, 25.0, 500.0}) {
        EXPECT_LE(error_of(kSurface, noise(extent, kGrey),
                           {{"sigma", sigma}, {"tolerance", 0.4}, {"edges", edges}}),
                  1e-3)
            << extent << " edges " << static_cast<int>(edges) << ", " << sigma;
      }
    }
  }
}

// At 2.8 tolerances from its surroundings, a speck has the least W that is divided by.
TEST(Tones, HoldOnSpecksAndSteps) {
  for (const double tolerance : {0.089, 0.29, 0.36, 0.7}) {
    const Picture input(sized(70, 40), kGrey, [&](Coord x, Coord y, int) {
      const bool is_bright = (x > 34) != (x % 17 == 3 && y % 19 == 5);
      return is_bright ? std::min(1.0F, 2.8F * static_cast<float>(tolerance)) : 0.0F;
    });
    for (const double sigma : {0.5, 2.81, 4.0, 4.21, 6.0, 8.41}) {
      const Changes changes{{"sigma", sigma}, {"tolerance", tolerance}};
      EXPECT_LE(error_of(kSurface, input, changes), 1e-3) << sigma << ", " << tolerance;
      EXPECT_LE(error_of(kClarity, input, changes, {}, 3), 1e-3) << sigma << ", " << tolerance;
    }
  }
}

// Its grids are coarsest at these sigmas, and at a tolerance just below 0.2.
TEST(Clarity, HoldsOnItsCoarsestGrids) {
  for (const auto& [sigma, route] : {std::pair{2.11, "tones, step 2,"},
                                     {3.16, "tones, step 3,"},
                                     {4.21, "stacked tones, step 4,"},
                                     {10.51, "stacked tones, step 10,"}}) {
    for (const double tolerance : {0.15, 0.199}) {
      const Changes changes{{"sigma", sigma}, {"tolerance", tolerance}};
      const Rect extent = sized(110, 50);
      const auto plan = kClarity.plan(changes.for_filter(kClarity), {.extent = extent});
      EXPECT_TRUE(plan->describe(false).starts_with(route)) << plan->describe(false);
      for (const double rise : {0.6 * tolerance, tolerance, 1.7 * tolerance}) {
        const auto level = [&](bool is_high) {
          return static_cast<float>(0.37 + (is_high ? rise : 0));
        };
        const Picture steps(extent, kGrey,
                            [&](Coord x, Coord y, int) { return level((x > 52) != (y > 22)); });
        EXPECT_LE(error_of(kClarity, steps, changes, {}, 3), 1e-3) << sigma << ", " << rise;
        const double period = 2.7 * sigma;
        const Picture stripes(extent, kGrey, [&](Coord x, Coord, int) {
          return level(std::fmod(x, period) < period / 2);
        });
        EXPECT_LE(error_of(kClarity, stripes, changes, {}, 7), 4e-3) << sigma << ", " << rise;
      }
    }
  }
}

// The CPU takes a sample's eight nearest rungs, where that is right enough. What they leave out
// weighs most for a speck about three tolerances from its surroundings.
TEST(Tones, HoldByWindowsOnSpecksAtAnyDistance) {
  for (const auto& [tolerance, route] :
       {std::pair{0.01, "by windows"}, {0.054, "by windows"}, {0.06, "by sheets"}}) {
    const Picture input(sized(21 * 17, 21 * 8), kGrey, [&, own = tolerance](Coord x, Coord y, int) {
      const double speck = x % 21 == 10 && y % 21 == 10 ? 2.4 + (0.1 * floor_div(x, 21)) : 0;
      return static_cast<float>(0.3 + (own * (speck + (0.1 * floor_div(y, 21)))));
    });
    for (const double sigma : {2.81, 5.61}) {
      const Changes changes{{"sigma", sigma}, {"tolerance", tolerance}};
      const auto plan = kSurface.plan(changes.for_filter(kSurface), {.extent = input.extent});
      EXPECT_TRUE(plan->describe(false).ends_with(route)) << plan->describe(false);
      EXPECT_TRUE(plan->describe(true).ends_with("by sheets"));
      EXPECT_LE(error_of(kSurface, input, changes, {}, 1), 1e-3) << sigma << ", " << tolerance;
    }
  }
}

TEST(Tones, HoldByWindowsForEveryLayoutAndEdge) {
  for (const double sigma : {4.1, 12.0}) {
    for (std::size_t i = 0; i < kDetailEdges.size(); ++i) {
      const Changes changes{{"sigma", sigma}, {"edges", kDetailEdges[i]}};
      for (const Rect& extent : {sized(67, 45, -20, 9), sized(1, 1), sized(2, 30)}) {
        const Picture input = noise(extent, kDetailLayouts[i]);
        EXPECT_LE(error_of(kSurface, input, changes, {}, 7), 1e-3) << sigma << " edges " << i;
        EXPECT_LE(error_of(kClarity, input, changes, {}, 7), 1e-3) << sigma << " edges " << i;
      }
    }
  }
}

// A grid's step is any multiple of a quarter of a pixel. These sigmas are the least for each.
TEST(Surface, HoldsOnGridsBetweenThePixels) {
  const Rect extent = sized(48, 36);
  for (const auto& [tolerance, steps_in_sigma] :
       {std::pair{0.054, 1.4}, {0.089, 1.4}, {0.33, 2.0}}) {
    const auto speck = static_cast<float>(2.8 * tolerance);
    const Picture specks(extent, kGrey, [&](Coord x, Coord y, int) {
      return (x > 22) != (x % 11 == 3 && y % 13 == 5) ? speck : 0;
    });
    const Picture stripes(extent, kGrey, [&](Coord x, Coord y, int) {
      return x % (2 + (y / 12)) == 0 ? speck / 2 : 0;
    });
    for (const double step : {1.25, 1.5, 1.75, 2.5, 3.25}) {
      const Changes changes{{"sigma", (step * steps_in_sigma) + 0.001}, {"tolerance", tolerance}};
      const auto plan = kSurface.plan(changes.for_filter(kSurface), {.extent = extent});
      EXPECT_EQ(std::stod(plan->describe(false).substr(std::strlen("tones, step"))), step);
      for (const Picture& input : {specks, stripes, noise(extent, kGrey)})
        EXPECT_LE(error_of(kSurface, input, changes), 1e-3) << tolerance << ", " << step;
    }
  }
}

TEST(Surface, SmoothsNoiseAndKeepsAStepOnePixelWide) {
  const Picture step = grey_step(sized(120, 80), 0.01);
  Picture input = step;
  std::mt19937 random(1);
  std::normal_distribution<float> grain(0, 4.0F / 255);
  for (float& sample : input.samples) sample += grain(random);
  const Picture output = filtered(kSurface, input, {{"sigma", 8}});
  double squares = 0;
  for_each_pixel(step.extent, [&](Coord x, Coord y) {
    squares += std::pow(255 * (output.at(x, y, 0) - step.at(x, y, 0)), 2);
  });
  EXPECT_LT(std::sqrt(squares / static_cast<double>(step.extent.area())), 1);
  EXPECT_LT(difference(output, step), 5.0 / 255);
}

TEST(Clarity, DrawsNoHaloAlongAStep) {
  const Picture step = grey_step(sized(200, 20), 0.01);
  EXPECT_LT(difference(filtered(kClarity, step, {}), step), 1.0 / 255);
}

TEST(Tones, LeaveASlowRampWithoutSteps) {
  constexpr float kRise = 8.0F / 65535;
  const Picture ramp(sized(1200, 4), kGrey,
                     [](Coord x, Coord, int) { return 0.3F + (kRise * static_cast<float>(x)); });
  for (const Filter* filter : {&kSurface, &kClarity}) {
    const Picture output = filtered(*filter, ramp, {{"sigma", 20}});
    for (Coord x = 150; x < 1050; ++x)
      ASSERT_NEAR(output.at(x + 1, 2, 0) - output.at(x, 2, 0), kRise, 0.5 / 65535) << x;
  }
}

}  // namespace
}  // namespace incgauss::test
