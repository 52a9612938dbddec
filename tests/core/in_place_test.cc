// Short kernels and shrinking read floats where the host keeps them.
#include <gtest/gtest.h>

#include <atomic>
#include <cmath>

#include "tests/accuracy/backend_under_test.h"

namespace incgauss::test {
namespace {

constexpr Rect kShiftedTile = sized(80, 41, -30, 3);
constexpr Rect kUsualTile = sized(128, 64);

// Lends all its tiles but one, and counts what is read otherwise.
class Tiled final : public Source {
 public:
  Tiled(const Picture& picture, const Rect& first_tile) : whole_(image_of(picture)) {
    for (const Rect& rect : split(picture.extent, first_tile)) {
      if (!rect.x.contains(150) || !rect.y.contains(60)) tiles_.push_back(picture.cropped(rect));
    }
  }

  [[nodiscard]] const Format& format() const override { return whole_.format(); }
  [[nodiscard]] bool lends() const override { return true; }

  void read(const Rect& rect, const Visitor& visit) const override {
    pixels_read += rect.area();
    whole_.read(rect, visit);
  }

  void lend(const Rect& rect, const Borrower& borrow) const override {
    std::vector<Tile> lent;
    for (const Picture& tile : tiles_) {
      if (intersect(tile.extent, rect).empty()) continue;
      image_of(tile).lend(rect, [&](std::span<const Tile> own) { lent.push_back(own.front()); });
    }
    borrow(lent);
  }

  mutable std::atomic<Coord> pixels_read = 0;

 private:
  ArrayImage whole_;
  std::vector<Picture> tiles_;
};

// Returns the result, and the share of the pixels that were copied.
std::pair<Picture, double> blur_tiles(const Picture& input, const Settings& settings,
                                      const Simd& simd, const Rect& first_tile = kShiftedTile) {
  const Tiled source(input, first_tile);
  const Plan plan = plan_for(input, settings);
  Picture output(plan.output(), input.layout);
  PatchCache cache;
  render(plan, {source, image_of(output)}, output.extent,
         {backend_under_test(), Threads(2), simd, cache});
  return {output,
          static_cast<double>(source.pixels_read) / static_cast<double>(input.extent.area())};
}

TEST(InPlace, GivesTheSamePixelsWhateverTheTilesAndChunks) {
  std::size_t turn = 0;
  for (const Simd* simd : supported_simd()) {
    for (const Layout layout : {kGrey, kRgb, Layout{4, false}}) {
      const Picture input = noise(sized(331, 203, -30, 3), layout);
      for (const auto& [x, y] :
           {std::pair{0.0, 1.1}, {0.3, 0.8}, {0.5, 0.3}, {0.8, 0.5}, {1.1, 0.0}}) {
        const Settings settings{.sigma_x = x,
                                .sigma_y = y,
                                .edges = kAllEdges.at(++turn % kAllEdges.size()),
                                .clip_extent = turn % 2 == 0};
        const auto [output, copied] = blur_tiles(input, settings, *simd);
        EXPECT_LT(copied, 0.5) << settings;
        EXPECT_LE(blur_error(input, settings, output), 4e-6) << settings << simd->name;
        EXPECT_EQ(difference(output, blur(input, settings, {1, 53, simd})), 0) << settings;
      }
    }
  }
}

TEST(InPlace, BadSamplesCountAsZeroAndHugeOnesStayFinite) {
  const Settings settings{0.8, 0.8};
  for (const Simd* simd : supported_simd()) {
    for (const float bad : {NAN, INFINITY, -INFINITY}) {
      Picture input = noise(sized(331, 203, -30, 3), kGrey);
      Picture zeroed = input;
      for (std::size_t i = 0; i < input.samples.size(); i += 9001) {
        input.samples[i] = bad;
        zeroed.samples[i] = 0;
      }
      const auto [output, copied] = blur_tiles(input, settings, *simd);
      EXPECT_EQ(output.samples, blur_tiles(zeroed, settings, *simd).first.samples) << simd->name;
      EXPECT_LT(copied, 0.6);
    }
    const Picture huge(sized(331, 203, -30, 3), kGrey, 3e38F);
    for (const float sample : blur_tiles(huge, settings, *simd).first.samples)
      ASSERT_NEAR(sample, 1e37F, 1e31F);
  }
}

// Only some of the sums are looked at, and they must show a bad sample in any row.
TEST(InPlace, FindsABadSampleInAnyRowAtAnyRadius) {
  const Picture black(sized(128, 48), kGrey, 0.0F);
  for (const Simd* simd : supported_simd()) {
    for (const double sigma : {0.3, 0.5, 0.8, 1.1}) {
      for (Coord y = 16; y < 24; ++y) {
        Picture input = black;
        input.at(60, y, 0) = NAN;
        const auto [output, copied] = blur_tiles(input, {sigma, sigma}, *simd, kUsualTile);
        EXPECT_TRUE(output.samples == black.samples) << sigma << ", row " << y << simd->name;
        EXPECT_GT(copied, blur_tiles(black, {sigma, sigma}, *simd, kUsualTile).second);
      }
    }
  }
}

// These shrink rows alone, each strip as it passes, and cells into patches.
constexpr std::array kShrinkingSigmas{5.0, 12.0, 40.0};
constexpr Rect kManyTiles = sized(1100, 403, -30, 3);

TEST(InPlace, ShrinkingGivesThePixelsOfCopiedRows) {
  const Picture input = noise(kManyTiles, kGrey);
  std::size_t turn = 0;
  for (const Simd* simd : supported_simd()) {
    for (const double sigma : kShrinkingSigmas) {
      const Settings settings{.sigma_x = sigma,
                              .sigma_y = sigma,
                              .edges = ++turn % 2 == 0 ? Edges::kClamp : Edges::kWhite};
      ASSERT_TRUE(plan_for(input, settings).shrinks()) << settings;
      const auto [expected, all] = blur_tiles(input, settings, *simd, kShiftedTile);
      const auto [output, some] = blur_tiles(input, settings, *simd, kUsualTile);
      EXPECT_GE(all, 1) << settings;
      EXPECT_LT(some, 0.6) << settings;
      EXPECT_TRUE(output.samples == expected.samples) << settings << simd->name;
    }
  }
}

TEST(InPlace, ShrinkingTreatsBadAndHugeSamplesAsCopyingDoes) {
  constexpr std::array kOdd{NAN, INFINITY, -INFINITY, 3e38F, -3e38F, 1e25F};
  Picture input = noise(kManyTiles, kGrey);
  for (std::size_t i = 0; i < input.samples.size(); i += 9001)
    input.samples[i] = kOdd.at(i / 9001 % kOdd.size());
  for (const Simd* simd : supported_simd()) {
    for (const double sigma : kShrinkingSigmas) {
      const auto [output, copied] = blur_tiles(input, {sigma, sigma}, *simd, kUsualTile);
      EXPECT_LT(copied, 0.6) << sigma;
      EXPECT_TRUE(output.samples == blur_tiles(input, {sigma, sigma}, *simd).first.samples)
          << sigma << simd->name;
    }
  }
}

}  // namespace
}  // namespace incgauss::test
