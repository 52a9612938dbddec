// 8- and 16-bit pixels, read and written as they are.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/accuracy/backend_under_test.h"
#include "tests/support/focus_answer.h"

namespace incgauss::test {
namespace {

double from_srgb(double code) {
  return code <= 0.04045 ? code / 12.92 : std::pow((code + 0.055) / 1.055, 2.4);
}
double to_srgb(double value) {
  return value <= 0.0031308 ? value * 12.92 : (1.055 * std::pow(value, 1 / 2.4)) - 0.055;
}

template <typename Code>
class Codes : public testing::Test {
 protected:
  static constexpr int kBits = 8 * sizeof(Code);
  static constexpr double kLargest = std::numeric_limits<Code>::max();

  static Format format_of(Layout layout) {
    return {layout, std::make_shared<Curves>(kBits, std::vector(layout.colors, srgb_curve(kBits)),
                                             layout.alpha)};
  }

  // Blurs the same codes into floats and into codes.
  static std::pair<Picture, std::vector<Code>> blurred(const Plan& plan, std::vector<Code>& codes) {
    Picture floats(plan.output(), plan.rules.layout);
    std::vector<Code> rounded(floats.samples.size());
    const Format format = format_of(plan.rules.layout);
    const ArrayImage source(codes.data(), plan.output(), format);
    PatchCache cache;
    plan.render({source, image_of(floats)}, floats.extent,
                {backend_under_test(), Threads(2), default_simd(), cache});
    plan.render({source, ArrayImage(rounded.data(), floats.extent, format)}, floats.extent,
                {backend_under_test(), Threads(2), default_simd(), cache});
    return {floats, rounded};
  }

  static void expect_rounded_once(const Picture& floats, const std::vector<Code>& rounded) {
    for (std::size_t i = 0; i < rounded.size(); ++i) {
      const bool is_alpha = static_cast<int>(i % floats.layout.channels()) == floats.layout.colors;
      const double value = std::clamp<double>(floats.samples[i], 0, 1);
      ASSERT_NEAR(rounded[i], kLargest * (is_alpha ? value : to_srgb(value)),
                  kBits == 8 ? 0.5001 : 0.53);
    }
  }
};

using CodeTypes = testing::Types<std::uint8_t, std::uint16_t>;
TYPED_TEST_SUITE(Codes, CodeTypes);

TYPED_TEST(Codes, GiveTheSameAnswerRoundedOnce) {
  int turn = 0;
  for (const Layout layout : kLayouts) {
    Picture input = noise(sized(150, 70, -9, 100), layout);
    std::vector<TypeParam> codes;
    for (float& sample : input.samples) {
      const bool is_alpha = static_cast<int>(codes.size() % layout.channels()) == layout.colors;
      const double code = codes.emplace_back(std::lround(sample * this->kLargest)) / this->kLargest;
      sample = static_cast<float>(is_alpha ? code : from_srgb(code));
    }
    for (const double sigma : {0.8, 6.0, 14.0, 60.0}) {
      ++turn;
      Settings settings{.sigma_x = sigma,
                        .sigma_y = sigma,
                        .edges = kAllEdges.at(turn % 4),
                        .keep_alpha = turn % 3 == 0,
                        .sigma = sigma};
      const auto [floats, rounded] = this->blurred(plan_for(input, settings), codes);
      EXPECT_LE(blur_error(input, settings, floats), 1.5e-5) << settings;
      this->expect_rounded_once(floats, rounded);
      const auto [varied, varied_codes] = this->blurred(focus_plan_for(input, settings), codes);
      EXPECT_LE(focus_error(input, settings, nullptr, varied, 100), kFocusTolerance) << settings;
      this->expect_rounded_once(varied, varied_codes);
      settings.dither = true;
      const auto [dithered, dithered_codes] = this->blurred(plan_for(input, settings), codes);
      this->expect_rounded_once(dithered, dithered_codes);
    }
  }
}

TYPED_TEST(Codes, OfAFlatColourKeepTheirValue) {
  const Picture shape(sized(9, 7), kRgba);
  for (int i = 0; i < 64; ++i) {
    const auto code = [&](int channel) {
      return static_cast<TypeParam>(((4 * i) + channel) * (this->kLargest / 255) *
                                    (channel == 3 ? 1 : 0.9999));
    };
    std::vector<TypeParam> flat;
    for (std::size_t sample = 0; sample < shape.samples.size(); ++sample)
      flat.push_back(code(static_cast<int>(sample % 4)));
    const double sigma = std::pow(1.12, i);
    const Settings settings{.sigma_x = sigma,
                            .sigma_y = sigma,
                            .support = 1.0 + (i % 5),
                            .edges = kAllEdges.at(i % 4),
                            .sigma = sigma};
    EXPECT_EQ(this->blurred(plan_for(shape, settings), flat).second, flat) << settings;
    EXPECT_EQ(this->blurred(focus_plan_for(shape, settings), flat).second, flat) << settings;
  }
}

TEST(Curves, ThatDoNotRiseAllTheWayHaveNoEncoder) {
  EXPECT_FALSE(Curves(8, {sampled_curve(8, [](double code) { return std::max(code, 0.1); })}, false)
                   .encoder());
}

}  // namespace
}  // namespace incgauss::test
