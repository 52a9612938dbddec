#include <gtest/gtest.h>

#include <cmath>

#include "tests/accuracy/backend_under_test.h"

namespace incgauss::test {
namespace {

double in_steps(double value, Light light) {
  if (light == Light::kPerceptual) return 255 * value;
  return 255 * (value <= 0.0031308 ? 12.92 * value : (1.055 * std::pow(value, 1 / 2.4)) - 0.055);
}

TEST(Dither, IsNeutralZeroMeanAndWithinOneStepAtEveryLevel) {
  for (const Light light : {Light::kLinear, Light::kPerceptual}) {
    for (const float level : {0.002F, 0.01F, 0.05F, 0.2F, 0.5F, 0.9F}) {
      const Picture output =
          blur({sized(128, 128), kRgba, level}, {.light = light, .dither = true});
      const double wanted = in_steps(level, light);
      double mean = 0;
      double rounded_mean = 0;
      for_each_pixel(output.extent, [&](Coord x, Coord y) {
        const float red = output.at(x, y, 0);
        ASSERT_TRUE(red == output.at(x, y, 1) && red == output.at(x, y, 2));
        ASSERT_NEAR(output.at(x, y, 3), level, 1e-6);
        ASSERT_NEAR(in_steps(red, light), wanted, 0.55);
        mean += in_steps(red, light) / (128 * 128);
        rounded_mean += std::round(in_steps(red, light)) / (128 * 128);
      });
      EXPECT_NEAR(mean, wanted, 0.02);
      EXPECT_NEAR(rounded_mean, wanted, 0.03);
    }
  }
}

TEST(Dither, NeverMovesOrCrossesBlackAndWhite) {
  const Picture input(sized(400, 16), kGrey,
                      [](Coord x, Coord, int) { return x < 200 ? 0 : 1.0F; });
  const Picture plain = blur(input, {.sigma_x = 20});
  const Picture output = blur(input, {.sigma_x = 20, .dither = true});
  EXPECT_GT(difference(plain, output), 1e-3);
  for (std::size_t i = 0; i < output.samples.size(); ++i) {
    ASSERT_TRUE(output.samples[i] >= 0 && output.samples[i] <= 1);
    if (plain.samples[i] == 0 || plain.samples[i] == 1) {
      ASSERT_EQ(output.samples[i], plain.samples[i]);
    }
  }
}

}  // namespace
}  // namespace incgauss::test
