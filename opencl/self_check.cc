#include "opencl/self_check.h"

#include <cmath>

#include "core/base/translatable.h"
#include "core/engine/backend.h"
#include "core/pixels/task_queue.h"
#include "opencl/trial.h"

namespace incgauss::opencl {

void self_check(DeviceBackend& device, const Filter& filter, Layout layout) {
  const GroupShape group = device.program_for(layout).group;
  const Coord height = group.tile_length() + 7;
  const Coord width = std::max(static_cast<Coord>(group.items()), height) + 9;
  CpuBackend cpu;
  for (const Check& each : filter.checks) {
    Trial trial(width, height, layout, each.bits);
    trial.run(device, filter, each.settings, Threads(1));
    const std::vector<float> actual = trial.result();
    trial.run(cpu, filter, each.settings, Threads(1));
    if (!std::ranges::equal(trial.result(), actual,
                            [&](float a, float b) { return std::abs(a - b) <= each.agreement; })) {
      throw Error(translatable("the device failed its self-check"));
    }
  }
}

}  // namespace incgauss::opencl
