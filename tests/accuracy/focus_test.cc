// The varying blur against a reference that gathers each pixel's whole Gaussian.
#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "tests/accuracy/backend_under_test.h"
#include "tests/support/focus_answer.h"
#include "tests/support/reference.h"

namespace incgauss::test {
namespace {

constexpr std::array kFocusEdges{Edges::kClamp, Edges::kMirror, Edges::kWrap, Edges::kIgnore};

double focus_error_of(const Picture& input, const Settings& settings, const Picture* map = nullptr,
                      Coord pixels = 400) {
  return focus_error(input, settings, map, focus(input, settings, map), pixels);
}

// Both sides of each change of level, where the fewest taps meet the most.
std::vector<double> sigmas_around_levels() {
  std::vector<double> sigmas{0.1, 0.3, 0.55, 1.05, 1500};
  for (const FocusPlan::Level& level :
       make_focus_plan(Settings{.sigma = 1500}, {.extent = sized(1, 1)}, false).levels) {
    if (level.least_sigma > 0)
      sigmas.insert(sigmas.end(), {level.least_sigma * 0.999, level.least_sigma * 1.001});
  }
  return sigmas;
}

TEST(Focus, HoldsForEveryShapeAndEdgeUpToTheLargestSigma) {
  int turn = 0;
  for (const Shape shape : {Shape::kGradient, Shape::kBand, Shape::kEllipse}) {
    for (const Edges edges : kFocusEdges) {
      for (const double sigma : {2.0, 25.0, 1500.0}) {
        const Picture input =
            noise(sized(141, 93, -70, 500), kLayouts.at(++turn % kLayouts.size()));
        const Settings settings{.edges = edges,
                                .keep_alpha = turn % 5 == 0,
                                .sigma = sigma,
                                .shape = shape,
                                .x = 0.4,
                                .y = 0.6,
                                .angle = 25.0 * (turn % 7) - 70,
                                .feather = turn % 4 == 0 ? 0 : 0.5,
                                .aspect = 1.7,
                                .invert = turn % 3 == 0};
        EXPECT_LE(focus_error_of(input, settings), kFocusTolerance) << settings;
      }
    }
  }
}

TEST(Focus, HoldsOnSmoothSteppedAndNoisyMaps) {
  const Picture input = noise(sized(560, 70, -30, 480), kRgba);  // across cells both ways
  const std::array maps{
      Picture(input.extent, kGrey,
              [](Coord x, Coord, int) { return std::pow(static_cast<float>(x + 30) / 560, 3.0F); }),
      Picture(
          input.extent, kGrey,
          [](Coord x, Coord y, int) { return static_cast<float>(((x + 30) / 7 + y / 5) % 3) / 2; }),
      noise(sized(300, 200, 100, 500), kRgba, 3)};
  for (const Picture& map : maps) {
    for (const Edges edges : kFocusEdges) {
      for (const double sigma : {6.0, 90.0, 1500.0}) {
        const Settings settings{.edges = edges, .sigma = sigma, .invert = edges == Edges::kWrap};
        EXPECT_LE(focus_error_of(input, settings, &map, 150), kFocusTolerance) << settings;
      }
    }
  }
}

// A corner near the image's own corner meets its reflection, or the rescaling, at its worst.
TEST(Focus, HoldsOnCornersAtEveryChangeOfLevel) {
  for (const double sigma : sigmas_around_levels()) {
    for (const Edges edges : kFocusEdges) {
      for (const double sigmas_across : {0.7, 2.1, 5.0}) {
        const Coord size = std::clamp<Coord>(std::llround(sigmas_across * sigma), 3, 400);
        const Picture input(sized(size + 1, size), kGrey, [&](Coord x, Coord y, int) {
          return 5 * x <= 2 * size && 5 * y <= 2 * size ? 1.0F : 0;
        });
        const Settings settings{.edges = edges, .sigma = sigma, .size = 4, .invert = true};
        EXPECT_LE(focus_error_of(input, settings, nullptr, 30), kFocusTolerance)
            << settings << size;
      }
    }
  }
}

// The responses to each impulse in a row are the outputs' weights, which give their errors for any
// input.
TEST(Focus, HoldsForAnyInputAtEveryPhase) {
  for (const double sigma : sigmas_around_levels()) {
    if (sigma > 25) continue;  // higher levels repeat these
    const Coord radius = reference::radius(sigma, 8);
    const std::vector<double> weights = reference::weights(sigma, 8);
    const Span outputs{0, 16};
    std::vector<KernelError> errors(outputs.size());
    for (Coord at = -radius; at < outputs.end + radius; ++at) {
      const Picture impulse({outputs.grown(radius + 1), {0, 1}}, kGrey,
                            [&](Coord x, Coord, int) { return x == at ? 1.0F : 0; });
      const Picture whole(impulse.extent, kGrey, 1);
      const Picture response = focus(impulse, {.sigma = sigma}, &whole);
      for (Coord x = outputs.begin; x < outputs.end; ++x) {
        errors[x].add(response.at(x, 0, 0) -
                      (std::abs(x - at) <= radius ? weights[radius + x - at] : 0));
      }
    }
    // Each axis has half of the bound.
    for (const KernelError& error : errors)
      ASSERT_TRUE(error.is_within({kFocusTolerance / 2, 1e-3 / 2}))
          << sigma << ": " << error.step << ' ' << error.any;
  }
}

TEST(Focus, TinyImagesFollowTheDefinition) {
  for (const Rect& extent : {sized(1, 1), sized(1, 300), sized(2, 3), sized(5, 5), sized(17, 9)}) {
    const Picture input = noise(extent, kRgba);
    const Picture map = noise(extent, kGrey, 5);
    for (const Edges edges : kFocusEdges) {
      for (const double sigma : {4, 13, 40, 1500}) {
        const Settings settings{.edges = edges, .sigma = sigma};
        EXPECT_LE(focus_error_of(input, settings, &map, 60), kFocusTolerance) << settings << extent;
      }
    }
  }
}

TEST(Focus, APointOfLightHasNoStreaksStaysNonNegativeAndWithinEightSigmas) {
  for (const double sigma : {0.4, 2.83, 5.7, 11.3}) {
    const auto reach = static_cast<Coord>(8 * sigma);
    const Span around = Span{0, 1}.grown(reach);
    Picture input({around.grown(3), around.grown(4)}, kGrey);
    input.at(0, 0, 0) = 1;
    const Picture rough = noise(input.extent, kGrey, 4);
    EXPECT_LE(focus_error_of(input, {.sigma = sigma}, &rough, 3000), kFocusTolerance);
    input.at(0, 0, 0) = 1e30F;
    const Picture whole(input.extent, kGrey, 1);
    const Picture output = focus(input, {.sigma = sigma}, &whole);
    for_each_pixel(output.extent, [&](Coord x, Coord y) {
      const float value = output.at(x, y, 0);
      ASSERT_TRUE(around.contains(x) && around.contains(y) ? value >= 0 : value == 0) << sigma;
    });
  }
}

TEST(Focus, ASlantedEdgeShowsNoLineWhereTheLevelChanges) {
  const Picture input(sized(200, 400), kGrey,
                      [](Coord x, Coord y, int) { return 4 * x + y > 600 ? 1.0F : 0; });
  EXPECT_LE(focus_error_of(
                input, {.sigma = 100, .shape = Shape::kGradient, .y = 1, .size = 0, .feather = 2},
                nullptr, 3000),
            kFocusTolerance / 2);
}

TEST(Focus, SharpPixelsAreUnchangedEvenUnderDitherAndAlphaZero) {
  const Picture input = noise(sized(300, 600), kRgba);
  const Settings settings{.dither = true, .sigma = 30, .size = 0.5};
  const Rect sharp = sized(300, 300, 0, 150);
  EXPECT_EQ(focus(input, settings).cropped(sharp).samples, input.cropped(sharp).samples);
}

TEST(Focus, OpaqueWhiteStaysExactlyThat) {
  const Picture white(sized(70, 45), kLayouts[1], 1);
  const Picture map = noise(white.extent, kGrey);
  for (const Edges edges : kFocusEdges) {
    for (const double sigma : {3, 50, 1500}) {
      EXPECT_EQ(focus(white, {.edges = edges, .sigma = sigma}, &map).samples, white.samples)
          << sigma;
    }
  }
}

TEST(Focus, ChunksThreadsAndTheOriginMakeNoDifference) {
  Picture input = noise(sized(333, 190, 400, 430), kRgb);
  for (const Edges edges : kFocusEdges) {
    const Settings settings{.edges = edges,
                            .sigma = 40,
                            .shape = Shape::kEllipse,
                            .angle = 30,
                            .feather = 0.7,
                            .aspect = 2};
    const Picture whole = focus(input, settings);
    for (const How& how : {How{2, 97}, How{7, 128}})
      EXPECT_EQ(difference(whole, focus(input, settings, nullptr, how)), 0) << settings;
    Picture moved = input;
    moved.extent = input.extent.shifted(-1'000'000'007, 77);
    Picture result = focus(moved, settings);
    result.extent = input.extent;
    EXPECT_LE(difference(whole, result), 1e-6) << settings;
  }
}

TEST(Focus, BadSamplesCountAsZeroAndHugeOnesStayFinite) {
  Picture input = noise(sized(50, 40), kRgba);
  Picture map = noise(input.extent, kLayouts[1], 2);
  for (const float bad : {std::nanf(""), std::numeric_limits<float>::infinity()}) {
    input.at(3, 20, 0) = input.at(20, 20, 3) = input.at(9, 2, 1) = map.at(20, 21, 0) =
        map.at(3, 20, 1) = bad;
    EXPECT_LE(focus_error_of(input, {.sigma = 9}, &map, 2000), kFocusTolerance);
  }
  for (float& sample : input.samples)
    sample = sample > 0.5F ? std::numeric_limits<float>::max() : -1e30F;
  for (const float sample : focus(input, {.edges = Edges::kIgnore, .sigma = 200}, &map).samples)
    ASSERT_TRUE(std::isfinite(sample));
}

TEST(Focus, PlusInfinityInAMapCountsAsOne) {
  const Picture input = noise(sized(40, 30), kRgb);
  for (const Layout layout : {kGrey, kRgb}) {
    const Picture white(input.extent, layout, 1);
    const Picture beyond(input.extent, layout,
                         [](Coord x, Coord, int) { return x < 20 ? 1e10F : INFINITY; });
    EXPECT_EQ(focus(input, {}, &beyond).samples, focus(input, {}, &white).samples);
  }
}

}  // namespace
}  // namespace incgauss::test
