#include "tests/accuracy/detail_under_test.h"

namespace incgauss::test {
namespace {

const Changes kDeconvolve{{"technique", 1}};

TEST(Sharpen, UnsharpHoldsForEveryLayoutAndEdge) {
  for (const Layout layout : kDetailLayouts) {
    const Picture input = noise(sized(150, 40, -20, 9), layout);
    for (const Edges edges : kDetailEdges) {
      for (const Changes& own : {Changes{{"sigma", 0.6}, {"threshold", 0}, {"halo", 0}},
                                 Changes{{"sigma", 10}, {"threshold", 0.2}}}) {
        EXPECT_LE(error_of(kSharpen, input, own.with({{"edges", edges}}), {.chunk = 100}), 1e-4)
            << layout.channels() << " channels, edges " << static_cast<int>(edges);
      }
    }
  }
}

TEST(Sharpen, DeconvolvingHoldsForEveryLayoutAndEdge) {
  for (std::size_t i = 0; i < kDetailEdges.size(); ++i) {
    for (const Layout layout : {kDetailLayouts[i], kDetailLayouts[3 - i]}) {
      const Changes changes = kDeconvolve.with(
          {{"edges", kDetailEdges[i]}, {"sigma", 0.8}, {"iterations", layout.alpha ? 6 : 20}});
      EXPECT_LE(error_of(kSharpen, noise(sized(90, 40, -20, 9), layout), changes), 1e-4)
          << layout.channels() << " channels, edges " << i;
    }
  }
}

// The margin of a tile is shorter than the rounds reach.
TEST(Sharpen, DeconvolvingDoesNotShowItsTiles) {
  Picture input = noise(sized(250, 8), kGrey);
  for_each_pixel(input.extent, [&](Coord x, Coord y) {
    if (x / 23 % 2 == 0) input.at(x, y, 0) = x % 23 == 7 ? 1 : 0;
  });
  for (const auto& [sigma, rounds] : {std::pair{0.4, 50}, {1, 50}, {1, 20}, {2.5, 8}, {3, 2}}) {
    const Changes changes =
        kDeconvolve.with({{"sigma", sigma}, {"iterations", rounds}, {"halo", 1}, {"threshold", 0}});
    const Picture chunked = filtered(kSharpen, input, changes, {.chunk = 64});
    EXPECT_LE(difference(chunked, filtered(kSharpen, input, changes)), 1e-5) << sigma << rounds;
    EXPECT_LE(detail_error(kSharpen, input, changes, chunked), 1e-4) << sigma << rounds;
  }
}

TEST(Sharpen, DeconvolvingHoldsOnImagesThatAreThinnerThanItsKernel) {
  for (const Rect& extent : {sized(150, 1), sized(3, 150, -7, 2), sized(5, 4)}) {
    for (const Edges edges : kDetailEdges) {
      const Changes changes =
          kDeconvolve.with({{"edges", edges}, {"sigma", 1.5}, {"iterations", 4}});
      EXPECT_LE(error_of(kSharpen, noise(extent, kGrey), changes, {.chunk = 64}), 1e-4)
          << extent << ", edges " << static_cast<int>(edges);
    }
  }
}

TEST(Sharpen, WithoutAHaloAStepGetsSteeperAndStaysWithinItsLevels) {
  const Picture input = grey_step(sized(40, 5), 2.5);
  for (const int technique : {0, 1}) {
    const Picture output = filtered(
        kSharpen, input, {{"amount", 3}, {"halo", 0}, {"threshold", 0}, {"technique", technique}});
    const auto slope = [](const Picture& of) { return of.at(20, 2, 0) - of.at(19, 2, 0); };
    EXPECT_GT(slope(output), 1.2 * slope(input));
    EXPECT_GE(std::ranges::min(output.samples), std::ranges::min(input.samples));
    EXPECT_LE(std::ranges::max(output.samples), std::ranges::max(input.samples));
  }
}

}  // namespace
}  // namespace incgauss::test
