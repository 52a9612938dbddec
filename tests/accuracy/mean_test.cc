// The Gaussian mean that a filter of several steps can ask for.
#include "tests/accuracy/detail_under_test.h"
#include "tests/support/mean_plan.h"

namespace incgauss::test {
namespace {

Picture means(const Picture& input, const std::vector<double>& sigmas, Edges edges,
              const How& how = {}) {
  return rendered(MeanPlan(sigmas, edges, input), backend_under_test(), input, nullptr, how);
}

// The colour of the plain blur is that mean. Its error counts as far as any alpha is near.
double mean_error(const Picture& input, double sigma, Edges edges, const Picture& output,
                  int channel = 0) {
  const Picture right = expected(input, {sigma, sigma, 8, edges});
  double worst = 0;
  for_each_pixel(input.extent, [&](Coord x, Coord y) {
    const double alpha = input.layout.alpha ? right.at(x, y, input.layout.colors) : 1;
    const double error = alpha * std::abs(output.at(x, y, channel) - right.at(x, y, channel));
    worst = std::isnan(error) ? INFINITY : std::max(worst, error);
  });
  return worst;
}

TEST(Mean, HoldsOnThePixelsOnAGridAndOnAStack) {
  for (const Edges edges : kDetailEdges) {
    for (const auto& [sigma, route] : {std::pair{0.0, "means"},
                                       {1.7, "means"},
                                       {6.0, "means"},
                                       {9.0, "means"},
                                       {12.0, "stacked means"},
                                       {200.0, "widely stacked means"},
                                       {1500.0, "widely stacked means"}}) {
      for (const Picture& input : {noise(sized(300, 70, -20, 9), kLayouts[1]),
                                   grey_step(sized(150, 3), 0.01), noise(sized(1, 1), kGrey)}) {
        EXPECT_EQ(MeanPlan({sigma}, Edges::kClamp, input).describe(false), route);
        EXPECT_LE(mean_error(input, sigma, edges, means(input, {sigma}, edges)), 1e-4)
            << input.extent << ", sigma " << sigma << ", edges " << static_cast<int>(edges);
      }
    }
  }
}

TEST(Mean, OnePlanMayHaveSeveralSigmasInAnyChunks) {
  const Picture input = noise(sized(600, 90, -170, -30), kRgba);
  for (const std::vector<double>& sigmas : {std::vector{100.0, 7.0, 13.0}, {2.0, 40.0, 11.0}}) {
    const Picture output = means(input, sigmas, Edges::kMirror);
    for (int c = 0; c < 3; ++c)
      EXPECT_LE(mean_error(input, sigmas[c], Edges::kMirror, output, c), 1e-4) << sigmas[c];
    EXPECT_LE(
        difference(output, means(input, sigmas, Edges::kMirror, {.threads = 3, .chunk = 177})),
        1e-6);
  }
}

}  // namespace
}  // namespace incgauss::test
