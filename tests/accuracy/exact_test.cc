#include <gtest/gtest.h>

#include "core/uniform/thin_convolver.h"
#include "tests/accuracy/backend_under_test.h"

namespace incgauss::test {
namespace {

constexpr double kExact = 4e-6;

TEST(Exact, HoldsForEveryEdgeModeUpToTheLargestSigma) {
  const Picture input = noise(sized(75, 70, -9, 30), kRgba);
  for (const Edges edges : kAllEdges) {
    for (const double sigma : {0.3, 2.0, 9.0, 40.0, 300.0, 1500.0}) {
      const Settings settings{
          .sigma_x = sigma, .sigma_y = sigma, .edges = edges, .method = Method::kExact};
      EXPECT_LE(error_of(input, settings), kExact) << settings;
    }
  }
}

TEST(Exact, HoldsForEveryLayoutAndOption) {
  for (const Layout layout : kLayouts) {
    const Picture input = noise(sized(140, 67), layout);
    for (const Edges edges : kAllEdges) {
      for (const int option : {0, 1, 2}) {
        const Settings settings{.sigma_x = 9.5,
                                .sigma_y = 2.2,
                                .edges = edges,
                                .keep_alpha = option == 1,
                                .clip_extent = option == 0,
                                .method = Method::kExact};
        EXPECT_LE(error_of(input, settings), kExact) << settings << layout.channels();
      }
    }
  }
}

// Thousands of taps over nearly equal, nearly white samples round worst.
TEST(Exact, HoldsWithTheLongestKernels) {
  const auto paint = [](Coord x, Coord y, int) {
    return x + y < 300 ? 0.0F : 0.9999F - (static_cast<float>((x + y) % 3) / 7000);
  };
  const Picture row(sized(3500, 1), kGrey, paint);
  const Picture column(sized(1, 3500), kGrey, paint);
  // The first kernel fits inside the image; the others meet it again and again.
  for (const auto& [support, edges] :
       {std::pair{1.0, Edges::kClamp}, {4.0, Edges::kWrap}, {8.0, Edges::kMirror}}) {
    Settings settings{.sigma_x = 1500,
                      .sigma_y = 0,
                      .support = support,
                      .edges = edges,
                      .method = Method::kExact};
    Picture right = expected(row, settings);
    EXPECT_LE(difference(right, blur(row, settings)), kExact) << settings;
    std::swap(settings.sigma_x, settings.sigma_y);
    right.extent = column.extent;
    EXPECT_LE(difference(right, blur(column, settings)), kExact) << settings;
  }
}

TEST(Exact, HoldsAtEveryShortRadius) {
  const Picture input = noise(sized(90, 90), kRgba);
  for (int radius = 1; radius <= 70; ++radius) {
    const Settings settings{
        .sigma_x = radius / 2.0, .sigma_y = radius / 2.0, .support = 2, .method = Method::kExact};
    EXPECT_LE(error_of(input, settings), kExact) << settings;
  }
}

TEST(Exact, HoldsOnStripsOfEveryEdgeMode) {
  for (const Rect& extent : {sized(1, 5000), sized(4300, 3, -70, 5), sized(15, 300)}) {
    const Picture input = noise(extent, extent.area() > 10000 ? kGrey : kRgba);
    for (const Edges edges : kAllEdges) {
      const Settings settings{
          .sigma_x = 17, .sigma_y = 20, .edges = edges, .method = Method::kExact};
      ASSERT_TRUE(ThinConvolver::suits(plan_for(input, settings)));
      EXPECT_LE(error_of(input, settings), kExact) << settings << extent;
    }
  }
}

}  // namespace
}  // namespace incgauss::test
