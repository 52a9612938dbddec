// What only a device does with sheets: wide margins in place of fine stacks, and blocks of cells.
#include <gtest/gtest.h>

#include "tests/opencl/device_under_test.h"
#include "tests/support/core_blur.h"

namespace incgauss::test {
namespace {

struct Scene {
  explicit Scene(Layout layout)
      : input(noise(sized(700, 300, -130, 40), layout)), map(input.extent, kGrey) {
    for_each_pixel(map.extent, [&](Coord x, Coord y) {
      const bool is_near = (x / 90) % 3 == 1 && y > 150;
      map.at(x, y, 0) = is_near ? 1 : static_cast<float>(x + 130) / 800;
    });
  }

  [[nodiscard]] Picture on(Backend& backend, const Filter& filter, const Changes& changes,
                           const How& how = {}) const {
    return filter_on(backend, filter, input, changes, how, &map);
  }

  Picture input;
  Picture map;
};

struct Job {
  const Filter* filter;
  Changes changes;
  bool keeps_patches;  // on a device; the CPU does for all of these
};

std::vector<Job> jobs() {
  return {{&kSurface, {{"sigma", 14}, {"tolerance", 0.3}, {"edges", Edges::kWrap}}, false},
          {&kSurface, {{"sigma", 60}, {"tolerance", 0.3}, {"edges", Edges::kMirror}}, true},
          {&kClarity, {{"sigma", 12}, {"edges", Edges::kIgnore}}, false},
          {&kClarity, {{"sigma", 90}}, true},
          {&kDepth, {{"sigma", 25}, {"focus", 0.5}}, false},
          {&kDepth, {{"sigma", 150}, {"focus", 0.6}}, true}};
}

opencl::DeviceBackend with_memory(cl_ulong megabytes) {
  opencl::Device device = first_device();
  device.global_bytes = megabytes << 20;
  device.max_buffer_bytes = device.global_bytes / 4;
  return {real_api(), device, opencl::Limits::of(device)};
}

constexpr double kAgreement = 2e-4;

TEST(LargeTiles, AgreeWithTheCpuInAnyMemoryAndKeepOnlyCoarsePatches) {
  opencl::DeviceBackend large = with_memory(1024);
  opencl::DeviceBackend small = with_memory(128);
  CpuBackend cpu;
  for (const Layout layout : {kGrey, kRgba}) {
    const Scene scene(layout);
    for (const auto& [filter, changes, keeps_patches] : jobs()) {
      SCOPED_TRACE(filter->name + (" " + std::to_string(changes.get("sigma"))));
      PatchCache cache;
      const Picture whole = scene.on(large, *filter, changes, {.cache = &cache});
      EXPECT_EQ(cache.bytes() > 0, keeps_patches);
      EXPECT_LE(difference(whole, scene.on(cpu, *filter, changes)), kAgreement);
      EXPECT_LE(difference(whole, scene.on(small, *filter, changes, {.chunk = 400})), 1e-5);
    }
  }
}

// The host provides no pixels for the patches that the cache has, so a device must use those.
TEST(LargeTiles, ReadNoPixelsWhosePatchesTheCpuHasLeft) {
  opencl::DeviceBackend device = with_memory(1024);
  CpuBackend cpu;
  const Scene scene(kGrey);
  const Rect chunk{{0, 256}, {128, 256}};
  for (const Job& job : jobs()) {
    const auto plan = job.filter->plan(
        job.changes.for_filter(*job.filter),
        {.extent = scene.input.extent, .layout = kGrey, .map = scene.input.extent});
    PatchCache cache(plan->cache_bytes());
    const Picture right = scene.on(cpu, *job.filter, job.changes, {.cache = &cache});
    cache.invalidate(chunk.grown(-60));
    const Rect provided = plan->required_for(chunk, cache);
    Picture input = scene.input;
    for_each_pixel(input.extent, [&](Coord x, Coord y) {
      if (!provided.x.contains(x) || !provided.y.contains(y)) input.at(x, y, 0) = 1;
    });
    const Picture output(input.extent, kGrey);
    const ArrayImage map = image_of(scene.map);
    plan->render({image_of(input), image_of(output), &map}, chunk,
                 {device, Threads(1), default_simd(), cache});
    EXPECT_LE(difference(output.cropped(chunk), right.cropped(chunk)), kAgreement)
        << job.filter->name;
  }
}

}  // namespace
}  // namespace incgauss::test
