// Core on plain arrays, with the output allocated beforehand.
#pragma once

#include <thread>

#include "core/pixels/array_image.h"
#include "tests/bench/harness.h"
#include "tests/support/core_blur.h"

namespace incgauss::bench {

inline test::Threads all_cores() {
  return test::Threads(static_cast<int>(std::thread::hardware_concurrency()));
}

inline double time_core(Backend& backend, test::Picture& input, const Settings& settings,
                        test::Picture& output) {
  const int channels = input.layout.channels();
  return seconds_of([&] {
    PatchCache cache;
    render(test::plan_for(input, settings),
           ArrayImage(input.samples.data(), input.extent, channels),
           ArrayImage(output.samples.data(), output.extent, channels), output.extent,
           {backend, all_cores(), default_simd(), cache});
  });
}

}  // namespace incgauss::bench
