// The language of formulas, on every instruction set.
#include <gtest/gtest.h>

#include <cmath>

#include "core/sheets/workbench.h"
#include "core/tables/parametric.h"

namespace incgauss::test {
namespace {

template <typename... Operands>
constexpr bool kAddScaledTakes = requires(Workbench& bench, Operands... operands) {
  bench.apply(formulas::add_scaled, Rect{}, operands...);
};

TEST(Formula, CompilesOnlyWithItsOwnOperands) {
  EXPECT_TRUE((kAddScaledTakes<Sheet, Sheet, float>));
  EXPECT_FALSE((kAddScaledTakes<Sheet, Sheet>));
  EXPECT_FALSE((kAddScaledTakes<Sheet, float>));
  EXPECT_FALSE((kAddScaledTakes<Sheet, float, Sheet>));
  EXPECT_FALSE((kAddScaledTakes<Sheet, Sheet, Sheet, float>));
  EXPECT_FALSE((kAddScaledTakes<Sheet, Sheet, float, float>));
}

float converted(const auto& formula, const Simd& simd, float value) {
  const Plane samples(1, 2);
  std::fill_n(samples[0], kWidestVector, value);
  std::fill_n(samples[1], kWidestVector, 1.0F);
  formula.on_rows(simd, 1, 1, samples.rows(), samples.rows().from(1));
  return samples[0][0];
}

TEST(Formula, FollowsTheSrgbCurveBothWaysAndKeepsBlackAndWhite) {
  for (const Simd* simd : supported_simd()) {
    const auto to_srgb = [&](float light) {
      return converted(formulas::pixels_to_srgb, *simd, light);
    };
    const auto to_light = [&](float value) {
      return converted(formulas::pixels_to_light, *simd, value);
    };
    for (int i = -50; i <= 4000; ++i) {
      const float value = static_cast<float>(i) / 1000;
      const double light = value < 0 ? value / 12.92 : kSrgbFormula.value_of(value);
      ASSERT_NEAR(to_light(value), light, light > 1 ? 1e-6 * light : 4e-7) << simd->name << value;
      ASSERT_NEAR(to_srgb(static_cast<float>(light)), value, 4e-7 * std::max(1.0F, value))
          << simd->name;
    }
    for (const float end : {0.0F, 1.0F}) {
      EXPECT_EQ(to_srgb(end), end);
      EXPECT_EQ(to_light(end), end);
    }
    for (const float bad : {NAN, INFINITY, -INFINITY}) EXPECT_EQ(to_srgb(bad), 0);
    EXPECT_NEAR(to_light(to_srgb(1e30F)) / 1e30F, 1, 1e-4);
    EXPECT_TRUE(std::isfinite(to_light(1e30F)));
  }
}

}  // namespace
}  // namespace incgauss::test
