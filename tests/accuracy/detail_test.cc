// What holds for sharpening, the surface blur and clarity alike.
#include "tests/accuracy/detail_under_test.h"

namespace incgauss::test {
namespace {

struct DetailCase {
  const Filter* filter;
  Changes changes;
  double sameness = 1e-6;
};

class Detail : public testing::TestWithParam<DetailCase> {
 protected:
  static Picture run(const Picture& input, const How& how = {}, const Changes& more = {}) {
    return filtered(*GetParam().filter, input, GetParam().changes.with(more), how);
  }
};

TEST_P(Detail, IsTheSameInAnyChunksAndAmongThreads) {
  Picture input = noise(sized(300, 60, -170, -30), kLayouts[1]);
  for_each_pixel(sized(100, 60, 0, -30), [&](Coord x, Coord y) { input.at(x, y, 0) /= 8; });
  EXPECT_LE(difference(run(input), run(input, {.threads = 3, .chunk = 77})), GetParam().sameness);
}

TEST_P(Detail, IsTheSameWithEveryInstructionSet) {
  const Picture input = noise(sized(37, 20), kRgb);
  const Picture best = run(input);
  for (const Simd* simd : supported_simd())
    EXPECT_LE(difference(best, run(input, {.simd = simd})), 1e-5) << simd->name;
}

TEST_P(Detail, LeavesAFlatColourAndAnythingAtSigmaZero) {
  const Picture flat(sized(50, 30), kRgba,
                     [](Coord, Coord, int c) { return std::array{0.93F, 0.02F, 0.417F, 0.5F}[c]; });
  EXPECT_EQ(run(flat, {}, {{"threshold", 0}}).samples, flat.samples);
  const Picture input = noise(sized(9, 9), kRgba);
  EXPECT_EQ(run(input, {}, {{"sigma", 0}}).samples, input.samples);
}

TEST_P(Detail, CountsBadSamplesAsZeroAndKeepsHugeOnesFinite) {
  Picture good = noise(sized(40, 30), kRgb);
  good.at(3, 3, 0) = good.at(20, 9, 1) = 0;
  good.at(30, 20, 1) = 1e30F;
  good.at(31, 21, 0) = -1e30F;
  Picture bad = good;
  bad.at(3, 3, 0) = NAN;
  bad.at(20, 9, 1) = INFINITY;
  const Picture output = run(bad);
  EXPECT_EQ(output.samples, run(good).samples);
  EXPECT_TRUE(std::ranges::all_of(output.samples, [](float own) { return std::isfinite(own); }));
}

TEST_P(Detail, KeepsGreyBesideRedNeutral) {
  const Picture input(sized(60, 10), kRgb, [](Coord x, Coord, int c) {
    return x < 30 ? 0.3F : std::array{0.9F, 0.1F, 0.1F}[c];
  });
  const Picture output = run(input);
  // The surface blur takes each channel by itself, and may mix in a little.
  const double tint = GetParam().filter == &kSurface ? 0.1 : 0;
  for (Coord x = 0; x < 30; ++x) {
    EXPECT_NEAR(output.at(x, 5, 0), output.at(x, 5, 1), tint);
    EXPECT_EQ(output.at(x, 5, 1), output.at(x, 5, 2));
  }
}

INSTANTIATE_TEST_SUITE_P(
    Each, Detail,
    testing::Values(DetailCase{&kSharpen, {{"sigma", 2.2}, {"amount", 3}}},
                    DetailCase{&kSharpen, {{"technique", 1}, {"iterations", 7}}, 1e-5},
                    DetailCase{&kSurface, {{"sigma", 2}, {"tolerance", 0.1}}},
                    DetailCase{&kClarity, {{"sigma", 7}, {"edges", Edges::kWrap}}},
                    DetailCase{&kClarity, {{"sigma", 15}, {"amount", 4}}}),
    [](const auto& each) { return std::to_string(each.index); });

TEST(Surface, DithersAllButPixelsWithoutAlpha) {
  const Picture input(sized(40, 8), kLayouts[1],
                      [](Coord x, Coord, int c) { return c == 1 && x < 20 ? 0.0F : 0.5F; });
  const Picture output = filtered(kSurface, input, {{"dither", true}});
  EXPECT_EQ(output.cropped(sized(20, 8)).samples, input.cropped(sized(20, 8)).samples);
  EXPECT_NEAR(difference(output, input), 0.5 * 0.5 / 255, 1e-4);
}

}  // namespace
}  // namespace incgauss::test
