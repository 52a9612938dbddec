// GIMP paints and changes settings on one thread while others render.
#include <gtest/gtest.h>

#include <thread>

#include "glue/renderer.h"
#include "tests/support/core_blur.h"
#include "tests/support/graph.h"

namespace incgauss::test {
namespace {

constexpr Rect kExtent = sized(300, 200);

// ThreadSanitizer cannot see GLib's locks. So each thread has buffers of its own, whose tiles all
// exist beforehand, and only the Renderer is shared.
struct OwnBuffers {
  Ref<GeglBuffer> input = to_buffer(noise(kExtent, kRgba), rgba());
  Ref<GeglBuffer> output = to_buffer({kExtent, kRgba, 1}, rgba());

  void render_with(Renderer& renderer) const {
    for (const Rect& chunk : shuffled_chunks(kExtent, 128)) {
      renderer.required_for(chunk);
      renderer.render({input.get(), output.get()}, chunk);
    }
  }
};

TEST(Renderer, IsSafeToShareAmongThreads) {
  gint gegl_threads = 0;
  g_object_get(gegl_config(), "threads", &gegl_threads, nullptr);
  g_object_set(gegl_config(), "threads", 1, nullptr);
  for (const Filter* filter : {&kBlur, &kFocus, &kClarity}) {
    const auto with_sigma = [&](double sigma) {
      return filter->with(
          Changes{{"backend", BackendChoice::kCpu}, {"lights", filter == &kFocus ? 0.5 : 0}}
              .for_filter(*filter),
          Parameter::Role::kSigma, sigma);
    };
    const std::array<OwnBuffers, 3> buffers;
    const Renderer::Outline outline = Renderer::Outline::of(buffers[0].input.get());
    Renderer shared(*filter, with_sigma(30));
    shared.prepare(outline, {});
    buffers[0].render_with(shared);  // which makes what babl keeps for good
    {
      const std::jthread one([&] { buffers[0].render_with(shared); });
      const std::jthread other([&] { buffers[1].render_with(shared); });
      for (int dab = 0; dab < 40; ++dab) {
        shared.invalidated_by(sized(9, 9, 7L * dab, 50));
        shared.set(with_sigma(dab % 8 < 4 ? 30 : 45));
        shared.prepare(outline, {});
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      }
    }
    buffers[0].render_with(shared);

    Renderer fresh(*filter, with_sigma(45));
    fresh.prepare(outline, {});
    buffers[2].render_with(fresh);
    EXPECT_LE(difference(to_picture(buffers[0].output.get(), rgba()),
                         to_picture(buffers[2].output.get(), rgba())),
              1e-6)
        << filter->name;
  }
  g_object_set(gegl_config(), "threads", gegl_threads, nullptr);
}

}  // namespace
}  // namespace incgauss::test
