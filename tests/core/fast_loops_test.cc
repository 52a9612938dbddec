// Some loops only repeat what a more general one does. These tests see that they run, and agree.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/accuracy/backend_under_test.h"

namespace incgauss::test {
namespace {

// A loop is a plain function, so it finds these here. The tests run on one thread.
struct Watch {
  const Simd* real = nullptr;
  Coord samples = 0;  // that the fast loop was asked for
};

Watch& watch() {
  static Watch own;
  return own;
}

void general_columns_instead(const float* const* in, Coord offset, Rows<float> out, Coord samples,
                             std::span<const float> weights, Sums /*sums*/) {
  watch().samples += samples * kRowGroup;
  watch().real->convolve_columns(in, offset, out, samples, kRowGroup, weights);
}

void columns_and_then_finishing(const float* const* in, Coord offset, Rows<float> out,
                                Coord samples, std::span<const float> weights, Sums sums) {
  watch().real->convolve_ring_columns(in, offset, out, samples, weights, Sums::kRaw);
  if (sums == Sums::kRaw) return;
  watch().samples += samples * kRowGroup;
  watch().real->finish(kGrey, out, out, samples, kRowGroup, {});
}

void enlarging_and_then_finishing(Rows<const float> ring, Coord ring_height, Rows<float> out,
                                  Coord samples, std::span<const Taps::Output> outputs,
                                  const float* weights, Sums sums) {
  watch().real->enlarge_columns(ring, ring_height, out, samples, outputs, weights, Sums::kRaw);
  if (sums == Sums::kRaw) return;
  watch().samples += samples * std::ssize(outputs);
  watch().real->finish(kGrey, out, out, samples, std::ssize(outputs), {});
}

// Returns the share of the output's samples that `changed` took over.
double expect_the_same(const Picture& input, const Settings& settings, const Simd& real,
                       const Simd& changed) {
  watch() = {&real};
  const Picture plain = blur(input, settings, {.threads = 1, .simd = &changed});
  EXPECT_TRUE(blur(input, settings, {.simd = &real}).samples == plain.samples)
      << settings << real.name;
  return static_cast<double>(watch().samples) / static_cast<double>(plain.samples.size());
}

TEST(FastLoops, RingColumnsGiveTheSumsOfTheGeneralLoop) {
  for (const Simd* simd : supported_simd()) {
    Simd changed = *simd;
    changed.convolve_ring_columns = general_columns_instead;
    // Tall enough for the ring to wrap, and with every number of leftover taps.
    for (const int radius : {8, 9, 10, 11, 22, 63}) {
      const Picture input =
          noise(sized(23, 403, 5, -radius), kLayouts.at(radius % kLayouts.size()));
      const Settings settings{.sigma_x = 0.5,
                              .sigma_y = radius / 4.0,
                              .edges = kAllEdges.at(radius % kAllEdges.size()),
                              .method = Method::kExact};
      EXPECT_GT(expect_the_same(input, settings, *simd, changed), 0.5) << settings;
    }
  }
}

// Its upper half must stay white.
Picture white_over_noise(const Rect& extent) {
  Picture input = noise(extent, kRgb);
  std::fill_n(input.samples.begin(), input.samples.size() / 2, 1.0F);
  return input;
}

TEST(FastLoops, RingColumnsFinishPlainFloatsOnTheWay) {
  const Picture input = white_over_noise(sized(256, 203, 0, 3));
  for (const Simd* simd : supported_simd()) {
    Simd changed = *simd;
    changed.convolve_ring_columns = columns_and_then_finishing;
    for (const double sigma : {2.0, 2.3, 3.1, 4.4})
      EXPECT_GT(expect_the_same(input, {sigma, sigma}, *simd, changed), 0.7) << sigma;
  }
}

TEST(FastLoops, EnlargingFinishesPlainFloatsOnTheWay) {
  const Picture input = white_over_noise(sized(256, 150));
  const Settings settings{12, 12};
  for (const Simd* simd : supported_simd()) {
    Simd changed = *simd;
    changed.enlarge_columns = enlarging_and_then_finishing;
    EXPECT_EQ(expect_the_same(input, settings, *simd, changed), 1);
  }
}

TEST(FastLoops, OnlyEightBitSrgbIsDecodedByPieces) {
  const auto by_pieces = [](int bits, const Curve& curve) {
    return Curves(bits, std::vector(3, curve), false).laws().value().is_8_bit_srgb;
  };
  EXPECT_TRUE(by_pieces(8, srgb_curve(8)));
  EXPECT_FALSE(by_pieces(16, srgb_curve(16)));
  EXPECT_FALSE(by_pieces(8, sampled_curve(8, [](double code) { return std::pow(code, 2.4); })));
}

}  // namespace
}  // namespace incgauss::test
