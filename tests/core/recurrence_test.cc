// The error bounds of Turkowski's chapter, and the form that the OpenCL kernel runs.
#include "core/base/recurrence.h"

#include <gtest/gtest.h>

#include "core/tables/kernel.h"
#include "tests/support/reference.h"
#include "tests/support/weight_errors.h"

namespace incgauss::test {
namespace {

// The most that one rounding to float can change a value by. The chapter takes half of this.
constexpr double kEpsilon = 0x1p-24;

void expect_within(Quotients<float> (*start)(double), double (*bound)(double)) {
  for (int i = 0; i < 200; ++i) {
    const double sigma = 0.5 * std::pow(1.041, i);
    auto quotients = start(sigma);
    for (int n = 0; n <= 4 * sigma; ++n, quotients.advance()) {
      const double exact = std::exp(-0.5 * n * n / (sigma * sigma));
      // The chapter drops higher orders of epsilon; expm1 puts them back.
      ASSERT_LE(std::abs((quotients.g0 / exact) - 1), std::expm1(bound(n) * kEpsilon))
          << "sigma " << sigma << ", step " << n;
    }
  }
}

TEST(Recurrence, WithTwoExpsStaysUnderTheChaptersBound) {
  expect_within(Quotients<float>::of, [](double n) { return (n * n) + n + 1; });
}

TEST(Recurrence, WithOneExpStaysUnderTheChaptersBound) {
  expect_within(with_one_exp, [](double n) { return (1.5 * n * n) + (n / 2) + 1; });
}

TEST(Recurrence, KeepsEightBitsForAsManyStepsAsTheChapterSays) {
  const auto expect_eight_bits = [](Quotients<float> quotients, double sigma, int steps,
                                    bool against_centre) {
    for (int n = 0; n <= steps; ++n, quotients.advance()) {
      const double exact = std::exp(-0.5 * n * n / (sigma * sigma));
      if (against_centre && n < steps) continue;  // the claim is about the last tap
      ASSERT_LE(std::abs(quotients.g0 - exact), (against_centre ? 1 : exact) / 256) << n;
    }
  };
  expect_eight_bits(Quotients<float>::of(361 / 3.0), 361 / 3.0, 361, false);
  expect_eight_bits(with_one_exp(295 / 3.0), 295 / 3.0, 295, false);
  expect_eight_bits(Quotients<float>::of(1145), 1145, 3435, true);
  expect_eight_bits(with_one_exp(934), 934, 2804, true);
}

TEST(Recurrence, AsPublishedLosesSixteenBitsAndOursKeepsThem) {
  EXPECT_GT(weight_errors(100).one_exp, 1.5e-5);
  for (int i = 0; i <= 100; ++i) EXPECT_LE(weight_errors(1500 * std::pow(0.92, i)).ours, 2e-7);
}

TEST(Kernel, MatchesTheDefinition) {
  for (const double sigma : {0.2F, 1.5F, 33.3F, 1500.0F}) {
    const Kernel kernel(sigma, kernel_radius(sigma, 8));
    const std::vector<double> weights = reference::weights(sigma, 8);
    ASSERT_EQ(kernel.radius(), reference::radius(sigma, 8));
    for (int i = 0; i <= kernel.radius(); ++i) {
      ASSERT_NEAR(kernel.weights()[i] / weights[kernel.radius() + i], 1, 2e-8);
    }
  }
}

TEST(Kernel, RadiusComesFromTheValuesThatXcfStores) {
  EXPECT_EQ(kernel_radius(0.7, 5), 3);  // the float lies below 0.7
  EXPECT_EQ(kernel_radius(0.1, 5), 1);  // and this one above 0.1
  EXPECT_EQ(kernel_radius(0.12, 4), 0);
  EXPECT_EQ(kernel_radius(1500, 8), 12000);
}

TEST(Kernel, KnowsTheShareThatIsCutOff) {
  EXPECT_NEAR(Kernel(100, 200).lost_share(), std::erfc(2.005 / std::sqrt(2)), 1e-6);
  EXPECT_EQ(Kernel(0, 0).lost_share(), 0);
}

}  // namespace
}  // namespace incgauss::test
