#include <gtest/gtest.h>

#include <atomic>
#include <thread>

#include "core/pixels/array_image.h"
#include "tests/accuracy/backend_under_test.h"

namespace incgauss::test {
namespace {

// Counts what is read, and checks that it was required.
class WatchedSource final : public Source {
 public:
  explicit WatchedSource(Picture& picture) : image_(image_of(picture)) {}

  [[nodiscard]] const Format& format() const override { return image_.format(); }

  void read(const Rect& rect, const Visitor& visit) const override {
    EXPECT_EQ(intersect(rect, required), rect);
    pixels += rect.area();
    image_.read(rect, visit);
  }

  Rect required;
  mutable std::atomic<Coord> pixels = 0;

 private:
  ArrayImage image_;
};

class Cache : public testing::Test {
 protected:
  // Returns the number of pixels that it read.
  Coord render_chunks(PatchCache& cache, const Rect& area, Coord chunk_size) {
    return render_chunks(plan_for(input_, settings_), cache, area, chunk_size);
  }

  template <typename AnyPlan>
  Coord render_chunks(const AnyPlan& plan, PatchCache& cache, const Rect& area, Coord chunk_size) {
    WatchedSource source(input_);
    for (const Rect& chunk : shuffled_chunks(area, chunk_size)) {
      source.required = plan.required_for(chunk, cache);
      plan.render({source, image_of(output_)}, chunk,
                  {backend_under_test(), Threads(2), default_simd(), cache});
    }
    return source.pixels;
  }

  void expect_fresh() { EXPECT_EQ(difference(output_, blur(input_, settings_)), 0); }

  Settings settings_{60, 60};
  Picture input_ = noise(sized(1100, 700, -30, 5), kGrey);
  Picture output_{input_.extent, kGrey};
};

TEST_F(Cache, ChunksReadEachPixelOnce) {
  for (const Edges edges : kAllEdges) {
    settings_.edges = edges;
    PatchCache cache;
    EXPECT_EQ(render_chunks(cache, input_.extent, 128), input_.extent.area());
    expect_fresh();
  }
}

TEST_F(Cache, AChangeCostsOnlyItsOwnCell) {
  PatchCache cache;
  render_chunks(cache, input_.extent, 0);
  input_.at(300, 300, 0) = 500;
  cache.invalidate(sized(1, 1, 300, 300));
  EXPECT_EQ(render_chunks(cache, input_.extent, 200),
            cell_width(input_.layout.channels()) * kCellHeight);
  expect_fresh();
}

TEST_F(Cache, OutlivesAChangeOfSigmaOnlyOnTheSameGrid) {
  PatchCache cache;
  settings_ = {1200, 1200};
  render_chunks(cache, input_.extent, 0);
  settings_ = {1300, 1250};
  EXPECT_EQ(render_chunks(cache, input_.extent, 0), 0);
  expect_fresh();
  settings_ = {40, 40};
  EXPECT_EQ(render_chunks(cache, input_.extent, 0), input_.extent.area());
  expect_fresh();
}

TEST_F(Cache, StaysWithinItsBudget) {
  constexpr std::size_t kBudget = 300'000;  // more than the patches of one chunk, which always stay
  settings_ = {24, 24};
  input_ = output_ = noise(input_.extent, kRgb);
  PatchCache cache(kBudget);
  EXPECT_GT(render_chunks(cache, input_.extent, 64), input_.extent.area());
  EXPECT_LE(cache.bytes(), kBudget);
  EXPECT_GT(cache.bytes(), kBudget / 2);
  expect_fresh();
}

TEST_F(Cache, KeepsWhatItPromisedWhileALargeRenderPushesItOut) {
  settings_ = {24, 24};
  input_ = noise(sized(9000, 200), kGrey);
  output_ = input_;
  PatchCache cache(1);
  render_chunks(cache, sized(600, 200, 8400, 0), 0);
  ASSERT_GT(plan_for(input_, settings_).regions_of(sized(8500, 200)).size(), 1U);
  EXPECT_LT(render_chunks(cache, sized(8500, 200), 0), 8500 * 200);
  render_chunks(cache, input_.extent, 0);
  expect_fresh();
}

TEST_F(Cache, AFineGridNeedsNoPatchesAndReadsOnlyWhatItAskedFor) {
  for (const Edges edges : kAllEdges) {
    for (const double sigma : {9.0, 15.0}) {
      settings_ = {sigma, sigma, 4, edges};
      ASSERT_TRUE(plan_for(input_, settings_).shrinks()) << settings_;
      PatchCache cache;
      render_chunks(cache, input_.extent, 333);
      EXPECT_EQ(cache.bytes(), 0U);
      expect_fresh();
    }
  }
}

TEST_F(Cache, MovingTheShapeReusesThePyramidAndADabSpoilsOneCell) {
  // Blurred throughout, so that no pixel is read for its own sake.
  Settings settings{.sigma = 40, .shape = Shape::kGradient, .y = 1.5, .size = 0, .feather = 1.5};
  PatchCache cache(focus_plan_for(input_, settings).cache_bytes());
  const auto render_all = [&] {
    const Coord read = render_chunks(focus_plan_for(input_, settings), cache, input_.extent, 300);
    EXPECT_EQ(difference(output_, focus(input_, settings)), 0);
    return read;
  };
  EXPECT_GE(render_all(), input_.extent.area());
  settings.y = 1.6;
  settings.sigma = 38;
  EXPECT_EQ(render_all(), 0);
  input_.at(600, 300, 0) = 500;
  cache.invalidate(sized(1, 1, 600, 300));
  EXPECT_LE(render_all(), 512 * 512);
}

TEST_F(Cache, TheVaryingBlurReadsOnlyWhatItAskedForUnderAnyBudget) {
  for (const Edges edges : {Edges::kClamp, Edges::kWrap}) {
    const Settings settings{.edges = edges, .sigma = 30, .shape = Shape::kEllipse};
    PatchCache cache(1);
    render_chunks(focus_plan_for(input_, settings), cache, input_.extent, 250);
    EXPECT_EQ(difference(output_, focus(input_, settings)), 0);
    EXPECT_LT(cache.bytes(), input_.samples.size() * sizeof(float) / 2);
  }
}

TEST_F(Cache, SharpAreasAreReadOnceAndNeedNoPyramid) {
  PatchCache cache;
  const Rect sharp = sized(1000, 100, 0, 300);
  EXPECT_EQ(render_chunks(focus_plan_for(input_, {.sigma = 100}), cache, sharp, 0), sharp.area());
  EXPECT_EQ(cache.bytes(), 0U);
}

// Pixels change only between reads, as a host's locked tiles do.
class EditedSource final : public Source {
 public:
  explicit EditedSource(Picture& picture) : picture_(picture), image_(image_of(picture)) {}

  [[nodiscard]] const Format& format() const override { return image_.format(); }

  void read(const Rect& rect, const Visitor& visit) const override {
    const std::lock_guard lock(mutex_);
    image_.read(rect, visit);
  }

  void dab(PatchCache& cache) {
    const std::lock_guard lock(mutex_);
    picture_.at(200, 200, 0) += 100;
    cache.invalidate(sized(1, 1, 200, 200));
  }

 private:
  Picture& picture_;
  ArrayImage image_;
  mutable std::mutex mutex_;
};

TEST_F(Cache, KeepsNoStalePatchWhenSharedAmongThreads) {
  PatchCache cache;
  EditedSource source(input_);
  const BlurPlan plan = plan_for(input_, settings_);
  Threads(3).run(3, [&](std::size_t) {
    const Picture own(input_.extent, kGrey);
    for (const Rect& chunk : shuffled_chunks(input_.extent, 256)) {
      source.dab(cache);
      plan.render({source, image_of(own)}, chunk,
                  {backend_under_test(), Threads(2), default_simd(), cache});
    }
  });
  render_chunks(cache, input_.extent, 0);
  expect_fresh();
}

}  // namespace
}  // namespace incgauss::test
