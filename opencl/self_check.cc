#include "opencl/self_check.h"

#include <cmath>

#include "core/cpu_backend.h"
#include "core/task_queue.h"
#include "opencl/trial.h"

namespace incgauss::opencl {

void self_check(DeviceBackend& device, Layout layout) {
  struct Case {
    Settings settings;
    int bits;
    float agreement;
    bool with_shape = false;
  };
  constexpr auto kExact = Method::kExact;
  const std::array cases{
      Case{{.sigma_x = 20, .sigma_y = 19, .edges = Edges::kIgnore, .method = kExact}, 32, 2e-6F},
      Case{{.sigma_x = 3,
            .sigma_y = 2.5,
            .edges = Edges::kWhite,
            .keep_alpha = true,
            .dither = true},
           32,
           2e-6F},
      Case{{.sigma_x = 40, .sigma_y = 30}, 16, 1.1F / 65535},
      Case{{.sigma_x = 1, .sigma_y = 1}, 8, 1.1F / 255},
      // A tap at the very cut-off may be in on one backend and out on the other.
      Case{{.edges = Edges::kIgnore,
            .sigma = 14,
            .shape = Shape::kEllipse,
            .size = 0.2,
            .feather = 0.9},
           32,
           1e-4F,
           true},
  };
  const GroupShape group = device.program_for(layout).group;
  const Coord height = group.tile_length() + 7;
  const Coord width = std::max(static_cast<Coord>(group.items()), height) + 9;
  CpuBackend cpu;
  for (const Case& each : cases) {
    Trial trial(width, height, layout, each.bits);
    trial.run(device, each.settings, each.with_shape, Threads(1));
    const std::vector<float> actual = trial.result();
    trial.run(cpu, each.settings, each.with_shape, Threads(1));
    if (!std::ranges::equal(trial.result(), actual,
                            [&](float a, float b) { return std::abs(a - b) <= each.agreement; })) {
      throw Error("the device failed its self-check");
    }
  }
}

}  // namespace incgauss::opencl
