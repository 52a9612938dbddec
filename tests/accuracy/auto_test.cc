#include <gtest/gtest.h>

#include <cmath>

#include "tests/accuracy/backend_under_test.h"
#include "tests/support/reference.h"

namespace incgauss::test {
namespace {

Coord step_of(const Settings& settings) {
  return std::lround(plan_for(Picture(sized(1, 1), kGrey), settings).x.grid.step());
}

// The two sigmas around each change of the grid, and so the coarsest grid that each step allows.
std::vector<double> sigmas_around_switches(Settings settings, double largest) {
  std::vector<double> sigmas;
  Coord last_step = 1;
  constexpr double kRatio = 1.02;
  settings.sigma_x = settings.sigma_y = largest;
  const Coord coarsest = step_of(settings);
  for (int i = 0; 3 * std::pow(kRatio, i) <= largest && last_step < coarsest; ++i) {
    settings.sigma_x = settings.sigma_y = 3 * std::pow(kRatio, i);
    const Coord step = step_of(settings);
    if (step > last_step)
      sigmas.insert(sigmas.end(), {settings.sigma_x / kRatio, settings.sigma_x});
    last_step = std::max(last_step, step);
  }
  return sigmas;
}

// The operator is linear, so an impulse's response gives the error for steps (its running sum) and
// for any input (half its absolute sum). Each line has its impulse at another phase of the grid.
void expect_every_phase_holds(double sigma, double support, bool along_x) {
  const Settings settings{along_x ? sigma : 0, along_x ? 0 : sigma, support};
  const std::vector<double> weights = reference::weights(sigma, support);
  const Coord radius = reference::radius(sigma, support);
  const Coord phases = step_of({sigma, sigma, support});
  const Span line = Span{0, phases}.grown((2 * radius) + 1);
  const Picture impulses(along_x ? Rect{line, {0, phases}} : Rect{{0, phases}, line}, kGrey,
                         [](Coord x, Coord y, int) { return x == y ? 1.0F : 0.0F; });
  const Picture response = blur(impulses, settings);
  for (Coord phase = 0; phase < phases; ++phase) {
    double running = 0;
    double step_error = 0;
    double any_error = 0;
    for (Coord at = line.begin; at < line.end; ++at) {
      const double actual = along_x ? response.at(at, phase, 0) : response.at(phase, at, 0);
      const Coord offset = std::abs(at - phase);
      const double error = actual - (offset <= radius ? weights[radius + offset] : 0);
      running += error;
      step_error = std::max(step_error, std::abs(running));
      any_error += std::abs(error) / 2;
    }
    // Each axis has half of the bound.
    ASSERT_LE(step_error, tolerance(settings) / 2) << settings << "phase " << phase;
    ASSERT_LE(any_error, 4 * tolerance(settings) / 2) << settings << "phase " << phase;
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
  for (const auto& [support, largest] : {std::pair{1.0, 330.0}, {1.5, 120}, {2.0, 58}}) {
    int with_hats = 0;
    for (int i = 0; largest * std::pow(0.8, i) > 20; ++i) {
      const double sigma = largest * std::pow(0.8, i);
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
        const Plan plan = make_plan({sigma, sigma, support, edges}, {.extent = sized(6000, 4000)});
        EXPECT_LE(plan.cost_in_taps(), support < 2.5 ? 320 : 130) << sigma << ' ' << support;
        EXPECT_TRUE(support < 3 || sigma < 12 || plan.shrinks()) << sigma << ' ' << support;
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
    const auto error_on = [&](const std::function<bool(Coord, Coord)>& is_white) {
      return error_of(
          {extent, kGrey, [&](Coord x, Coord y, int) { return is_white(x, y) ? 1.0F : 0; }},
          settings);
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
    for (const double sigma : {11.0, 13.0, 16.0, 19.0, 23.0, 27.0, 36.0, 50.0}) {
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

TEST(Auto, HoldsWhereAnExactRimSurroundsAFineGrid) {
  for (const Edges edges : {Edges::kMirror, Edges::kWrap, Edges::kIgnore}) {
    const Settings settings{.sigma_x = 10, .sigma_y = 9, .edges = edges, .clip_extent = false};
    const Picture input(sized(1301, 1100, -5, 7), kGrey, [&](Coord x, Coord y, int) {
      return (x + 5) / 41 % 3 == 0 && (y - 7) / 37 % 3 == 0 ? 0.999F : 0;
    });
    ASSERT_TRUE(plan_for(input, settings).near_edges) << settings;
    const Picture whole = blur(input, settings);
    EXPECT_LE(blur_error(input, settings, whole), 1.5e-5) << settings;
    EXPECT_EQ(difference(whole, blur(input, settings, {2, 333})), 0) << settings;
  }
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

}  // namespace
}  // namespace incgauss::test
