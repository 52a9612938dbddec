#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "tests/accuracy/backend_under_test.h"
#include "tests/support/reference.h"

namespace incgauss::test {
namespace {

// Of a photo's rows, which are shrunk first.
double step_of(const Settings& settings) {
  return make_plan(settings, {.extent = sized(6000, 4000)}).y.grid.step();
}

// After so many pixels, they lie on the grid as before.
Coord period_of(double step) { return std::lround(step == std::round(step) ? step : 2 * step); }

// The two sigmas around each change of the grid, and so the coarsest grid that each step allows.
std::vector<double> sigmas_around_switches(Settings settings, double largest) {
  std::vector<double> sigmas;
  double last_step = 1;
  constexpr double kRatio = 1.02;
  settings.sigma_x = settings.sigma_y = largest;
  const double coarsest = step_of(settings);
  for (int i = 0; 3 * std::pow(kRatio, i) <= largest && last_step < coarsest; ++i) {
    settings.sigma_x = settings.sigma_y = 3 * std::pow(kRatio, i);
    const double step = step_of(settings);
    if (step > last_step)
      sigmas.insert(sigmas.end(), {settings.sigma_x / kRatio, settings.sigma_x});
    last_step = std::max(last_step, step);
  }
  return sigmas;
}

// The operator is linear, so an impulse's response gives the error for steps (its running sum) and
// for any input (half its absolute sum). `response` is for an impulse at 0.
KernelError error_of_response(const Settings& settings, Span line,
                              const std::function<double(Coord)>& response) {
  const double sigma = std::max(settings.sigma_x, settings.sigma_y);
  const std::vector<double> weights = reference::weights(sigma, settings.support);
  const Coord radius = reference::radius(sigma, settings.support);
  KernelError error;
  for (Coord at = line.begin; at < line.end; ++at)
    error.add(response(at) - (std::abs(at) <= radius ? weights[radius + at] : 0));
  return error;
}

// Each line has its impulse at another phase of the grid.
void expect_every_phase_holds(double sigma, double support, bool along_x) {
  const Settings settings{along_x ? sigma : 0, along_x ? 0 : sigma, support};
  const Coord phases = std::max<Coord>(period_of(step_of({sigma, sigma, support})),
                                       period_of(step_of({0, sigma, support})));
  const Span line = Span{0, phases}.grown((2 * reference::radius(sigma, support)) + 1);
  const Picture impulses(along_x ? Rect{line, {0, phases}} : Rect{{0, phases}, line}, kGrey,
                         [](Coord x, Coord y, int) { return x == y ? 1.0F : 0.0F; });
  const Picture response = blur(impulses, settings);
  for (Coord phase = 0; phase < phases; ++phase) {
    const KernelError error = error_of_response(settings, line.shifted(-phase), [&](Coord at) {
      return along_x ? response.at(at + phase, phase, 0) : response.at(phase, at + phase, 0);
    });
    // Each axis has half of the bound.
    ASSERT_LE(error.step, tolerance(settings) / 2) << settings << "phase " << phase;
    ASSERT_LE(error.any, 4 * tolerance(settings) / 2) << settings << "phase " << phase;
  }
}

// The worst of every phase, when both axes are blurred. The input is one line across a square.
KernelError error_across_a_square(const Settings& settings, Span side, bool along_x) {
  KernelError worst;
  const BlurPlan plan = make_plan(settings, {.extent = {side, side}});
  for (Coord phase = 0; phase < period_of((along_x ? plan.x : plan.y).grid.step()); ++phase) {
    const Picture response =
        blur({{side, side},
              kGrey,
              [&](Coord x, Coord y, int) { return (along_x ? x : y) == phase ? 1.0F : 0; }},
             settings);
    const KernelError error = error_of_response(settings, side.shifted(-phase), [&](Coord at) {
      return along_x ? response.at(at + phase, 0, 0) : response.at(0, at + phase, 0);
    });
    worst = {std::max(worst.step, error.step), std::max(worst.any, error.any)};
  }
  return worst;
}

TEST(Auto, TheAxesOfAFineGridShareTheBoundOnOddAndEvenSizes) {
  int rows_alone = 0;
  int half_steps = 0;
  for (const double sigma : sigmas_around_switches({}, 30)) {
    for (const double scattered : {sigma, sigma * 1.07, sigma * 1.17}) {
      const Settings settings{scattered, scattered};
      for (const Coord odd : {0, 1}) {
        const Span side = Span{0, 4 + odd}.grown(reference::radius(scattered, 4) + 20);
        const BlurPlan plan = make_plan(settings, {.extent = {side, side}});
        rows_alone += plan.shrinks() && plan.x.grid.step() == 1 ? 1 : 0;
        half_steps += std::fmod(plan.y.grid.step(), 1) == 0.5 ? 1 : 0;
        const KernelError x = error_across_a_square(settings, side, true);
        const KernelError y = error_across_a_square(settings, side, false);
        EXPECT_LE(std::max(x.step, y.step), 1.5e-5 / 2) << settings;
        EXPECT_LE(x.any + y.any, 6e-5) << settings;
      }
    }
  }
  EXPECT_GE(rows_alone, 2);
  EXPECT_GE(half_steps, 2);
}

// Nothing smooths it along one axis alone, and little does at an edge.
TEST(Auto, HoldsOnWhiteNoiseOnAFineGrid) {
  std::mt19937 random(5);
  std::uniform_real_distribution<float> level(0, 1);
  const Picture input(sized(40, 3000), kGrey, [&](Coord, Coord, int) { return level(random); });
  for (const double sigma : {4.9, 5.15, 5.52, 5.74, 6.51, 6.66, 8.83, 11.62}) {
    int shrunk = 0;
    for (const Settings& settings : {Settings{0, sigma}, Settings{sigma, sigma}}) {
      for (const BlurRoute route :
           {BlurRoute::kCheapest, BlurRoute::kRowsShrunk, BlurRoute::kShrunk}) {
        shrunk +=
            route != BlurRoute::kCheapest && plan_for(input, settings, route).shrinks() ? 1 : 0;
        EXPECT_LE(error_of(input, settings, {.route = route}), 1.5e-5) << settings;
      }
    }
    EXPECT_GT(shrunk, 0) << "no grid at sigma " << sigma;
  }
}

TEST(Auto, HoldsAtEveryPhaseAcrossEverySwitchOfTheGrid) {
  for (const double support : {1.0, 2.0, 2.5, 3.0, 3.5, 3.9, 4.0, 4.3, 5.0, 8.0}) {
    std::vector<double> sigmas = sigmas_around_switches({.support = support}, 1500);
    ASSERT_FALSE(sigmas.empty()) << "never shrinks at support " << support;
    sigmas.push_back(1500);
    for (const double sigma : sigmas) {
      expect_every_phase_holds(sigma, support, true);
      expect_every_phase_holds(sigma, support, false);
    }
  }
}

TEST(Auto, HoldsWithHatsAtEveryLowSupport) {
  for (const auto& [support, largest, ratio] :
       {std::tuple{1.0, 330.0, 0.8}, {1.5, 120, 0.8}, {1.8, 46, 0.9}}) {
    int with_hats = 0;
    for (int i = 0; largest * std::pow(ratio, i) > 20; ++i) {
      const double sigma = largest * std::pow(ratio, i);
      const Picture input = noise(sized(150, 90, -77, 1000), kLayouts.at(i % kLayouts.size()));
      const Settings settings{.sigma_x = sigma,
                              .sigma_y = sigma,
                              .support = support,
                              .edges = kAllEdges.at(i % kAllEdges.size())};
      with_hats += plan_for(input, settings).hats ? 1 : 0;
      const Picture whole = blur(input, settings);
      EXPECT_LE(blur_error(input, settings, whole), tolerance(settings)) << settings;
      EXPECT_EQ(difference(whole, blur(input, settings, {2, 61})), 0) << settings;
      expect_every_phase_holds(sigma, support, i % 2 == 0);
    }
    EXPECT_GE(with_hats, 4) << support;
  }
}

TEST(Auto, CostsLittleAtEverySigmaSupportAndEdge) {
  for (const Edges edges : {Edges::kClamp, Edges::kMirror, Edges::kIgnore}) {
    for (const double support : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 8.0}) {
      for (int i = 0; i < 20; ++i) {
        const double sigma = 1500 * std::pow(0.76, i);
        const BlurPlan plan =
            make_plan({sigma, sigma, support, edges}, {.extent = sized(6000, 4000)});
        EXPECT_LE(plan.cost_in_taps(), support < 2.5 ? 320 : 130) << sigma << ' ' << support;
        EXPECT_TRUE(support < 3 || sigma < 9 || plan.shrinks()) << sigma << ' ' << support;
      }
    }
  }
}

TEST(Auto, HoldsOnCornersAndBarsAsWideAsTheKernel) {
  for (const double sigma : sigmas_around_switches({}, 40)) {
    const Coord radius = reference::radius(sigma, 4);
    const Rect extent = sized((2 * radius) + 41, (2 * radius) + 41, -20, -20);
    const Span bar{0, (2 * radius) + 1};
    const Settings settings{sigma, sigma};
    ASSERT_TRUE(sigma < 6 || make_plan(settings, {.extent = extent}, BlurRoute::kShrunk).shrinks())
        << sigma;
    const auto error_on = [&](const std::function<bool(Coord, Coord)>& is_white) {
      return error_of(
          {extent, kGrey, [&](Coord x, Coord y, int) { return is_white(x, y) ? 1.0F : 0; }},
          settings, {.route = BlurRoute::kShrunk});
    };
    EXPECT_LE(error_on([](Coord x, Coord y) { return x >= 0 && y >= 0; }), 1.5e-5) << sigma;
    EXPECT_LE(error_on([&](Coord x, Coord) { return bar.contains(x); }), 1.5e-5) << sigma;
    EXPECT_LE(error_on([&](Coord x, Coord y) { return bar.contains(x) && bar.contains(y); }), 6e-5);
  }
}

// A step one radius from the edge meets its own reflection, or the rescaling, at its worst.
TEST(Auto, HoldsOnCornersNearEveryKindOfEdge) {
  for (const Edges edges : kAllEdges) {
    int shrunk = 0;
    for (const double sigma : {6.6, 8.3, 11.0, 13.0, 16.0, 19.0, 23.0, 27.0, 36.0, 50.0}) {
      const Coord radius = reference::radius(sigma, 4);
      const Picture input(sized(radius + 61, radius + 54), kGrey, [&](Coord x, Coord y, int) {
        return x <= radius && y <= radius ? 0.999F : 0;
      });
      const Settings settings{sigma, sigma, 4, edges};
      shrunk += plan_for(input, settings).shrinks() ? 1 : 0;
      EXPECT_LE(error_of(input, settings), 1.5e-5) << settings;
    }
    EXPECT_GE(shrunk, 3);
  }
}

// Blocks as wide as the radius put a step at its worst distance from every edge, and the corner of
// a block in every corner.
TEST(Auto, HoldsAlongTheEdgesOfAFineGrid) {
  for (const Edges edges : {Edges::kMirror, Edges::kWrap, Edges::kIgnore}) {
    for (const auto& [least, odd] : {std::pair{9.2, 1}, {9.8, 0}, {12.8, 0}, {15.3, 1}}) {
      const Coord block = reference::radius(least, 4) + 1;
      const Rect extent = sized((24 * block) + odd, 21 * block, -5, 7);
      const Picture input(extent, kGrey, [&](Coord x, Coord y, int) {
        return (x + 5) / block % 4 == 0 && (y - 7) / block % 4 == 0 ? 0.999F : 0;
      });
      const double sigma = (static_cast<double>(block) - 0.51) / 4;
      const Settings settings{
          .sigma_x = sigma, .sigma_y = sigma, .edges = edges, .clip_extent = false};
      ASSERT_TRUE(plan_for(input, settings, BlurRoute::kShrunkInside).stricter) << settings;
      const Picture whole = blur(input, settings, {.route = BlurRoute::kShrunkInside});
      EXPECT_LE(blur_error(input, settings, whole), 1.5e-5) << settings;
      EXPECT_EQ(
          difference(whole, blur(input, settings,
                                 {.threads = 2, .chunk = 333, .route = BlurRoute::kShrunkInside})),
          0)
          << settings;
    }
  }
}

// On a large image, only the border gets that finer grid. The same blocks are a row times a column,
// and so is the right answer.
TEST(Auto, HoldsOnBothSidesOfAStricterBorder) {
  constexpr double kSigma = 7.38;
  const Rect extent = sized(1800, 1800, -5, 7);
  const Coord block = reference::radius(kSigma, 4) + 1;
  const auto stripes = [&](Coord at) { return (at + 5) / block % 4 == 0 ? 0.999F : 0; };
  const Picture row({extent.x, {0, 1}}, kGrey, [&](Coord x, Coord, int) { return stripes(x); });
  const Picture column({{0, 1}, extent.y}, kGrey,
                       [&](Coord, Coord y, int) { return stripes(y - 12); });
  const auto product = [](const Picture& across, const Picture& down) {
    return Picture({across.extent.x, down.extent.y}, kGrey,
                   [&](Coord x, Coord y, int) { return across.at(x, 0, 0) * down.at(0, y, 0); });
  };
  const Picture input = product(row, column);
  for (const Edges edges : {Edges::kMirror, Edges::kWrap, Edges::kIgnore}) {
    const Settings both{kSigma, kSigma, 4, edges};
    ASSERT_TRUE(plan_for(input, both).stricter) << both;
    const Picture whole = blur(input, both);
    const Picture right =
        product(expected(row, {kSigma, 0, 4, edges}), expected(column, {0, kSigma, 4, edges}));
    EXPECT_LE(difference(right, whole), 1.5e-5) << both;
    EXPECT_EQ(difference(whole, blur(input, both, {2, 577})), 0) << both;
  }
}

// The worst input is white wherever a weight is too large. An impulse at each pixel shows where.
TEST(Auto, HoldsForAnyInputWhereTheEdgeRescales) {
  for (const double sigma : {11.64, 18.9, 27.9, 31.64, 37.9}) {
    const Settings settings{.sigma_x = 0, .sigma_y = sigma, .edges = Edges::kIgnore};
    const Coord length = 3 * reference::radius(sigma, 4);
    const Picture impulses(sized(length, length), kGrey,
                           [](Coord x, Coord y, int) { return x == y ? 1.0F : 0.0F; });
    ASSERT_TRUE(plan_for(impulses, settings).shrinks()) << settings;
    const Picture weights = blur(impulses, settings);
    const Picture right =
        blur(impulses,
             {.sigma_x = 0, .sigma_y = sigma, .edges = Edges::kIgnore, .method = Method::kExact});
    for (Coord y = 0; y < length; ++y) {
      KernelError error;
      for (Coord x = 0; x < length; ++x) error.add(weights.at(x, y, 0) - right.at(x, y, 0));
      ASSERT_LE(error.any, 6e-5 / 2) << settings << "row " << y;
    }
  }
}

// The step is stretched until it divides the image, which in a thin one is far from a whole number.
TEST(Auto, KeepsWhiteWhiteAtAStretchedStep) {
  int shrunk = 0;
  for (const Coord height : {5, 7, 21, 23, 62}) {
    const Picture white(sized(121, height), kGrey, 1);
    for (const auto& [sigma, support] :
         {std::pair{4.04, 3.0}, {4.4, 3.0}, {7.38, 4.0}, {11.4, 3.0}, {26.0, 2.0}}) {
      const Settings settings{sigma, sigma, support,
                              height % 3 == 0 ? Edges::kWrap : Edges::kMirror};
      shrunk += plan_for(white, settings).shrinks() ? 1 : 0;
      EXPECT_EQ(difference(blur(white, settings), white), 0) << settings << height;
    }
  }
  EXPECT_GE(shrunk, 10);
}

TEST(Auto, HoldsForEveryLayoutEdgeAndOption) {
  for (const Layout layout : kLayouts) {
    const Picture input = noise(sized(171, 87, -140, 100), layout);
    for (const Edges edges : kAllEdges) {
      for (const Settings& settings :
           {Settings{.sigma_x = 28, .sigma_y = 31, .edges = edges, .clip_extent = false},
            Settings{.sigma_x = 1500, .sigma_y = 200, .edges = edges, .keep_alpha = true},
            Settings{.sigma_x = 0, .sigma_y = 90, .edges = edges},
            Settings{.sigma_x = 70, .sigma_y = 2, .edges = edges}}) {
        ASSERT_TRUE(plan_for(input, settings).shrinks()) << settings;
        EXPECT_LE(error_of(input, settings), 1.5e-5) << settings << layout.channels();
      }
    }
  }
}

TEST(Auto, HoldsOnChessboardsBetweenNearEdges) {
  for (const Coord side : {21, 35, 44, 60}) {
    const Picture board(sized(383, 65), kGrey, [&](Coord x, Coord y, int) {
      return static_cast<float>(((x / side) + (y / side)) % 2);
    });
    for (const Edges edges : {Edges::kIgnore, Edges::kMirror, Edges::kWrap})
      EXPECT_LE(error_of(board, {14.99, 14.99, 4, edges}), 1.5e-5) << side;
  }
}

}  // namespace
}  // namespace incgauss::test
