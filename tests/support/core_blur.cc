#include "tests/support/core_blur.h"

#include <random>

namespace incgauss::test {

Picture rendered(const Plan& plan, Backend& backend, const Picture& input, const Source* map,
                 const How& how) {
  Picture output(plan.output(), input.layout, -1);
  PatchCache own_cache;
  for (const Rect& chunk : shuffled_chunks(output.extent, how.chunk)) {
    plan.render(
        {image_of(input), image_of(output), map}, chunk,
        {backend, Threads(how.threads), *how.simd, how.cache != nullptr ? *how.cache : own_cache});
  }
  return output;
}

BlurPlan plan_for(const Picture& input, const Settings& settings, BlurRoute route) {
  InputInfo info{.extent = input.extent, .layout = input.layout, .black = {}};
  info.black[input.layout.colors] = 1;
  info.white.fill(1);
  return make_plan(settings, info, route);
}

Picture filter_on(Backend& backend, const Filter& filter, const Picture& input,
                  const Changes& changes, const How& how, const Picture* map) {
  const ArrayImage mapped = image_of(map != nullptr ? *map : input);
  const auto plan =
      filter.whole_plan(changes.for_filter(filter), {.extent = input.extent,
                                                     .layout = input.layout,
                                                     .map = map != nullptr ? map->extent : Rect{}});
  return plan->passes_through()
             ? input
             : rendered(*plan, backend, input, map != nullptr ? &mapped : nullptr, how);
}

std::vector<Rect> shuffled_chunks(const Rect& area, Coord size) {
  if (size == 0) return {area};
  std::vector<Rect> chunks = split(area, size, size);
  std::shuffle(chunks.begin(), chunks.end(), std::mt19937(size));
  return chunks;
}

Picture blur_on(Backend& backend, const Picture& input, const Settings& settings, const How& how) {
  return rendered(plan_for(input, settings, how.route), backend, input, nullptr, how);
}

FocusPlan focus_plan_for(const Picture& input, const Settings& settings, const Picture* map) {
  return make_focus_plan(settings,
                         {.extent = input.extent,
                          .layout = input.layout,
                          .map = map != nullptr ? map->extent : Rect{}},
                         map != nullptr);
}

Picture focus_on(Backend& backend, const Picture& input, const Settings& settings,
                 const Picture* map, const How& how) {
  const ArrayImage amounts = image_of(map != nullptr ? *map : input);
  return rendered(focus_plan_for(input, settings, map), backend, input,
                  map != nullptr ? &amounts : nullptr, how);
}

}  // namespace incgauss::test
