#include "tests/accuracy/detail_under_test.h"

namespace incgauss::test {
namespace {

TEST(HighPass, HoldsForEveryLayoutAndEdge) {
  for (const Layout layout : kDetailLayouts) {
    const Picture input = noise(sized(150, 70, -20, 9), layout);
    for (const Edges edges : kDetailEdges) {
      for (const double sigma : {0.0, 1.3, 24.0}) {
        const Changes changes{{"sigma", sigma}, {"edges", edges}, {"contrast", 2}};
        EXPECT_LE(error_of(kHighPass, input, changes, {.chunk = 100}), 2 * 1.5e-5)
            << layout.channels() << " channels, edges " << static_cast<int>(edges) << ", " << sigma;
      }
    }
  }
}

TEST(HighPass, MakesAFlatAreaExactlyNeutral) {
  const Picture flat(sized(300, 200), kRgba,
                     [](Coord, Coord, int c) { return std::array{0.93F, 0.02F, 0.4F, 0.5F}[c]; });
  for (const Edges edges : kDetailEdges) {
    for (const double sigma : {0.7, 4.0, 9.0, 60.0}) {
      const Picture output =
          filtered(kHighPass, flat, {{"sigma", sigma}, {"edges", edges}, {"contrast", 10}});
      EXPECT_EQ(std::ranges::count(output.samples, 0.5F), std::ssize(output.samples))
          << "edges " << static_cast<int>(edges) << ", " << sigma;
    }
  }
}

}  // namespace
}  // namespace incgauss::test
