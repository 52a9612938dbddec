// Core on plain arrays, with the output allocated beforehand.
#pragma once

#include <thread>

#include "core/pixels/array_image.h"
#include "tests/bench/harness.h"
#include "tests/support/core_blur.h"

namespace incgauss::bench {

inline Threads all_cores() {
  return Threads(static_cast<int>(std::thread::hardware_concurrency()));
}

// With `with_shape` it is the varying blur.
inline double time_core(Backend& backend, const test::Picture& input, const Settings& settings,
                        test::Picture& output, bool with_shape = false,
                        const Simd& simd = default_simd()) {
  return seconds_of([&] {
    const auto run = [&](const Plan& plan) {
      PatchCache cache(plan.cache_bytes());
      plan.render({test::image_of(input), test::image_of(output)}, output.extent,
                  {backend, all_cores(), simd, cache});
    };
    with_shape ? run(test::focus_plan_for(input, settings)) : run(test::plan_for(input, settings));
  });
}

}  // namespace incgauss::bench
