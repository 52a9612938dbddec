#include "tests/support/core_blur.h"

#include <random>
#include <thread>

#include "core/pixels/array_image.h"
#include "core/task_queue.h"

namespace incgauss::test {

void Threads::run(std::size_t count, const std::function<void(std::size_t)>& task) const {
  TaskQueue queue(count, task);
  {
    std::vector<std::jthread> helpers;
    for (std::size_t i = 1; i < std::min<std::size_t>(count_, count); ++i) {
      helpers.emplace_back([&] { queue.work(); });
    }
    queue.work();
  }
  queue.rethrow_failure();
}

Plan plan_for(const Picture& input, const Settings& settings) {
  Canvas canvas{.extent = input.extent, .layout = input.layout, .black = {}};
  canvas.black[input.layout.colors] = 1;
  canvas.white.fill(1);
  return make_plan(settings, canvas);
}

std::vector<Rect> shuffled_chunks(const Rect& area, Coord size) {
  if (size == 0) return {area};
  std::vector<Rect> chunks = split(area, size, size);
  std::shuffle(chunks.begin(), chunks.end(), std::mt19937(size));
  return chunks;
}

Picture blur_on(Backend& backend, Picture input, const Settings& settings, const How& how) {
  const Plan plan = plan_for(input, settings);
  const int channels = input.layout.channels();
  Picture output(plan.output(), input.layout, -1);
  PatchCache own_cache;
  for (const Rect& chunk : shuffled_chunks(output.extent, how.chunk)) {
    render(
        plan, ArrayImage(input.samples.data(), input.extent, channels),
        ArrayImage(output.samples.data(), output.extent, channels), chunk,
        {backend, Threads(how.threads), *how.simd, how.cache != nullptr ? *how.cache : own_cache});
  }
  return output;
}

}  // namespace incgauss::test
