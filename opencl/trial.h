// A made-up picture, to check a backend or to time it.
#pragma once

#include "opencl/device_backend.h"
#include "opencl/verdict.h"

namespace incgauss::opencl {

class Trial {
 public:
  // `bits` is 8, 16, or 32 for floats. The picture is the same every time.
  Trial(Coord width, Coord height, Layout layout, int bits);

  // The picture is its own map, which reaches every branch of a kernel. But the CPU is much
  // quicker under a smooth map, as real ones are. So timings must have one.
  void use_smooth_map();

  Workload run(Backend& backend, const Filter& filter, const Settings& preset,
               const Executor& executor);

  // Of the last run: floats, or codes as shares of the largest.
  [[nodiscard]] std::vector<float> result() const;

 private:
  Rect extent_;
  Format format_;
  std::vector<float> input_;  // whatever it holds, floats give it the alignment
  std::vector<float> output_;
  std::vector<float> smooth_map_;
};

// Drivers have miscompiled kernels before, so a device proves itself before it sees a user's image.
// This runs the filter's checks on small trials, and throws Error unless the results match the
// CPU's.
void self_check(DeviceBackend& device, const Filter& filter, Layout layout);

}  // namespace incgauss::opencl
