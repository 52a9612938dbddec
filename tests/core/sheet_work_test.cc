// The work of a filter on sheets follows the size of the image. It is counted here, not timed.
#include <gtest/gtest.h>

#include "core/engine/backend.h"
#include "core/sheets/sheet_plan.h"
#include "tests/support/core_blur.h"
#include "tests/support/mean_plan.h"

namespace incgauss::test {
namespace {

// Computes nothing. It adds up how many samples it is asked to load, and to make in all.
class CountingBench final : public Workbench {
 public:
  Sheet blank(const Rect& rect) override {
    made += rect.area();
    return {nullptr, 0, 0, 0, rect};
  }
  void scoped(const std::function<void()>& step) override { step(); }
  Sheets load(const Rect& rect) override {
    loaded += rect.area();
    return {blank(rect)};
  }
  void store(const Sheets& /*channels*/, const Rect& /*tile*/) override {}
  Sheet upload(const Rect& rect, const std::function<void(Rows<float>)>& fill) override {
    fill(memory_for(rect));
    return blank(rect);
  }
  void download(const Sheet& sheet, const std::function<void(Rows<const float>)>& take) override {
    take(memory_for(sheet.rect));
  }
  [[nodiscard]] const Simd& simd() const override { return default_simd(); }
  void run(const AnyFormula& /*formula*/, const Rect& /*rect*/, std::span<const Sheet> /*sheets*/,
           const Constants& /*constants*/) override {}
  Sheet blur(const Sheet& /*sheet*/, const Rect& rect, const Kernel& /*x*/, const Kernel& /*y*/,
             SheetEdges /*beyond*/) override {
    return blank(rect);
  }
  Sheet shrink(const Sheet& /*sheet*/, const Resampling& how) override { return blank(how.to); }
  Sheet enlarge(const Sheet& /*sheet*/, const Resampling& how) override { return blank(how.to); }

  Coord loaded = 0;
  Coord made = 0;

 private:
  Rows<float> memory_for(const Rect& rect) {
    memory_ = Plane(rect.x.size(), rect.y.size());
    return memory_.rows();
  }

  Plane memory_{0, 0};
};

class CountingBackend final : public Backend {
 public:
  void run(const BlurPlan& /*plan*/, const BackendJob& /*job*/, const Rect& /*output*/) override {
    FAIL();
  }
  void run(const FocusPlan& /*plan*/, const BackendJob& /*job*/, const Rect& /*output*/) override {
    FAIL();
  }
  void run(const SheetPlan& plan, const BackendJob& job, const Rect& output) override {
    plan.run(job, output, plan.small_tiles(), [&](std::size_t count, const WorkshopTask& task) {
      for (std::size_t i = 0; i < count; ++i) task(bench, i);
    });
  }

  CountingBench bench;
};

TEST(SheetWork, DeconvolvingAThinImageCostsNoMoreForAPixel) {
  const auto work_of_a_pixel = [](const Rect& extent, Edges edges) {
    CountingBackend backend;
    filter_on(backend, kSharpen, {extent, kGrey},
              {{"sigma", 10}, {"technique", 1}, {"iterations", 50}, {"edges", edges}});
    return backend.bench.made / extent.area();
  };
  for (const Edges edges : {Edges::kClamp, Edges::kMirror, Edges::kWrap, Edges::kIgnore}) {
    const Coord usual = work_of_a_pixel(sized(3000, 3000), edges);
    // Where the edges are ignored, a row of one pixel has a border on either side.
    const Coord rows = edges == Edges::kIgnore ? 3 : 1;
    EXPECT_LE(work_of_a_pixel(sized(100000, 1), edges), rows * usual) << static_cast<int>(edges);
    EXPECT_LE(work_of_a_pixel(sized(1, 100000), edges), rows * usual) << static_cast<int>(edges);
  }
}

TEST(SheetWork, AMeanCostsNoMoreAtAnySigma) {
  const Picture input(sized(3000, 2000), kGrey);
  for (const double sigma : {5.9, 11.9, 12.0, 50.0, 200.0, 1500.0}) {
    CountingBackend backend;
    rendered(MeanPlan({sigma}, Edges::kClamp, input), backend, input, nullptr, {.chunk = 1024});
    // A stack loads each pixel twice, and the widest margin is a quarter of a tile on each side.
    EXPECT_LE(backend.bench.loaded, 2.3 * input.extent.area()) << sigma;
    EXPECT_LE(backend.bench.made, 4 * input.extent.area()) << sigma;
  }
}

// With a radius of 0 a tile has no margin, and sharpening would read beyond its sheets.
TEST(SheetWork, NoneOnAMipmapWhereTheRadiusIsZero) {
  const Picture input = noise(sized(20, 20), kGrey);
  const Picture output(input.extent, kGrey);
  CountingBackend backend;
  PatchCache cache;
  kSharpen
      .plan(Changes{{"sigma", 0.2}}.for_filter(kSharpen),
            {.extent = sized(40, 40), .layout = kGrey, .factor = 2})
      ->render({image_of(input), image_of(output)}, input.extent,
               {backend, Threads(1), default_simd(), cache});
  EXPECT_EQ(backend.bench.made, 0);
  EXPECT_EQ(output.samples, input.samples);
}

// Each part of the image needs the coarse patches of all others, so they must stay in the cache
// while the many fine ones pass through.
TEST(SheetWork, AWideDepthBlurUnderANoisyMapLoadsEachPixelOnlyAFewTimes) {
  const Picture map = noise(sized(6144, 2048), kGrey);
  CountingBackend backend;
  PatchCache cache(std::size_t{32} << 20);
  filter_on(backend, kDepth, map, {{"sigma", 1500}, {"focus", 0.5}, {"range", 0}},
            {.chunk = 1024, .cache = &cache}, &map);
  EXPECT_LE(backend.bench.loaded / map.extent.area(), 5);
}

}  // namespace
}  // namespace incgauss::test
