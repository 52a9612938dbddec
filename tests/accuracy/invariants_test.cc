#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "tests/accuracy/backend_under_test.h"
#include "tests/support/reference.h"

namespace incgauss::test {
namespace {

class Invariant : public testing::TestWithParam<Method> {
 protected:
  static Settings with_sigma(double sigma, Edges edges = Edges::kClamp) {
    return {.sigma_x = sigma, .sigma_y = sigma, .edges = edges, .method = GetParam()};
  }
};

INSTANTIATE_TEST_SUITE_P(, Invariant, testing::Values(Method::kAuto, Method::kExact),
                         [](const auto& test) { return test.index == 0 ? "auto" : "exact"; });

TEST_P(Invariant, OpaqueWhiteStaysExactlyThat) {
  constexpr std::array kOpaqueEdges{Edges::kClamp, Edges::kMirror, Edges::kWrap, Edges::kIgnore};
  for (int i = 0; i < 100; ++i) {
    Settings settings = with_sigma(1500 * std::pow(0.92, i), kOpaqueEdges.at(i % 4));
    settings.support = 2 + (i % 7);
    const Picture white(sized(31 + i, 111 - i), kLayouts[1], 1);
    EXPECT_EQ(blur(white, settings).samples, white.samples) << settings;
  }
}

TEST_P(Invariant, AnImpulseStaysNonNegativeAndWithinItsReach) {
  for (const double sigma : {1.0, 8.0, 14.0, 30.0}) {
    const Coord reach = reference::radius(sigma, 4) * (GetParam() == Method::kAuto ? 2 : 1);
    const Span around = Span{0, 1}.grown(reach);
    Picture input({around.grown(3), around.grown(4)}, kGrey);
    input.at(0, 0, 0) = 1e30F;
    const Picture output = blur(input, with_sigma(sigma));
    EXPECT_GT(output.at(0, 0, 0), 0);
    for_each_pixel(output.extent, [&](Coord x, Coord y) {
      const float value = output.at(x, y, 0);
      ASSERT_TRUE(around.contains(x) && around.contains(y) ? value >= 0 : value == 0) << sigma;
    });
  }
}

TEST_P(Invariant, ASharpCutOffLeavesNoTraceOfABrightPixel) {
  Picture input(sized(261, 261, -130, -130), kGrey);
  input.at(0, 0, 0) = std::numeric_limits<float>::max();
  const Settings settings{.sigma_x = 100, .sigma_y = 100, .support = 1, .method = GetParam()};
  ASSERT_EQ(plan_for(input, settings).hats.has_value(), GetParam() == Method::kAuto);
  const Picture output = blur(input, settings);
  for_each_pixel(output.extent, [&](Coord x, Coord y) {
    const float value = output.at(x, y, 0);
    ASSERT_TRUE(std::max(std::abs(x), std::abs(y)) <= 100 ? value > 0 && std::isfinite(value)
                                                          : value == 0);
  });
  const Picture white(sized(40, 40), kRgba, 1);
  EXPECT_EQ(blur(white, settings).samples, white.samples);
}

TEST_P(Invariant, ChunksAndThreadsMakeNoDifference) {
  const Picture input = noise(sized(333, 290, -70, 11), kRgba);
  for (const Edges edges : {Edges::kClamp, Edges::kWrap, Edges::kIgnore, Edges::kWhite}) {
    for (const double sigma : {3.0, 30.0}) {
      Settings settings = with_sigma(sigma, edges);
      settings.dither = true;
      const Picture whole = blur(input, settings);
      for (const How& how : {How{2, 0}, How{7, 97}, How{1, 128}}) {
        EXPECT_EQ(difference(whole, blur(input, settings, how)), 0) << settings;
      }
    }
  }
}

TEST_P(Invariant, BadSamplesCountAsZero) {
  constexpr float kInfinity = std::numeric_limits<float>::infinity();
  for (const Layout layout : kLayouts) {
    Picture input = noise(sized(50, 40), layout);
    for (int c = 0; c < layout.channels(); ++c) {
      input.at(c, 0, c) = std::nanf("");
      input.at(20 + c, 20, c) = kInfinity;
      input.at(49, 30 + c, c) = -kInfinity;
    }
    for (const double sigma : {1.0, 30.0}) {
      EXPECT_LE(error_of(input, with_sigma(sigma)), tolerance(with_sigma(sigma)));
    }
  }
}

TEST_P(Invariant, HugeInputGivesFiniteOutput) {
  for (const float huge : {1e30F, std::numeric_limits<float>::max()}) {
    const Picture input(sized(60, 50), kRgba, [&](Coord x, Coord y, int c) {
      return ((x / 3) + (y / (c + 1))) % 3 == 0 ? -huge : huge;
    });
    for (const double sigma : {1.0, 30.0}) {
      for (const float sample : blur(input, with_sigma(sigma, Edges::kIgnore)).samples) {
        ASSERT_TRUE(std::isfinite(sample));
      }
    }
  }
}

TEST_P(Invariant, HighAndNegativeValuesAreNotClamped) {
  const Picture input(sized(40, 40), kRgb, [](Coord, Coord, int c) { return c == 0 ? -3.0F : 50; });
  const Picture output = blur(input, with_sigma(20));
  EXPECT_NEAR(output.at(7, 9, 0), -3, 3 * 4e-6);
  EXPECT_NEAR(output.at(7, 9, 1), 50, 50 * 4e-6);
}

TEST_P(Invariant, KeepAlphaLeavesPixelsAloneWhereNothingIsInReach) {
  Picture input(sized(400, 9), kRgba, [](Coord, Coord, int c) { return c == 3 ? 0 : 0.25F; });
  input.at(0, 0, 3) = 1;
  Settings settings = with_sigma(30);
  settings.keep_alpha = true;
  settings.dither = true;
  const Rect far = sized(100, 9, 300, 0);
  EXPECT_EQ(blur(input, settings).cropped(far).samples, input.cropped(far).samples);
}

}  // namespace
}  // namespace incgauss::test
