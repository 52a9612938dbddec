// What an OpenCL device gains, and what it leaves to the host.
#include <ctime>

#include "core/base/text.h"
#include "core/engine/backend.h"
#include "glue/buffers.h"
#include "glue/probe_start.h"
#include "glue/reporting.h"
#include "glue/text.h"
#include "opencl/devices.h"
#include "opencl/drivers.h"
#include "tests/bench/array_blur.h"
#include "tests/bench/scene.h"
#include "tests/bench/sections.h"
#include "tests/opencl/mock.h"
#include "tests/support/focus_answer.h"

namespace incgauss::bench {
namespace {

struct Task {
  const char* name;
  double sigma;
  bool with_shape;

  [[nodiscard]] Settings settings() const {
    return {.sigma_x = sigma, .sigma_y = sigma, .sigma = sigma, .shape = Shape::kEllipse};
  }
};

constexpr std::array kTasks{Task{"plain", 1.5, false}, Task{"plain", 8, false},
                            Task{"plain", 14, false},  Task{"plain", 30, false},
                            Task{"plain", 50, false},  Task{"plain", 500, false},
                            Task{"focus", 25, true}};

// From GEGL's tiles into new ones, as the operation does it.
void blur_photo(Backend& backend, const Scene& photo, const Task& task) {
  const PixelFormat format =
      format_to_blur(gegl_buffer_get_format(photo.buffer()), test::kRgb, Light::kLinear);
  const Ref<GeglBuffer> output = photo.blank();
  const auto run = [&](const Plan& plan) {
    PatchCache cache(plan.cache_bytes());
    plan.render({BufferSource(photo.buffer(), format), BufferSink(output.get(), format)},
                kPhotoSize, {backend, GeglExecutor(), default_simd(), cache});
  };
  const InputInfo info{.extent = kPhotoSize, .layout = test::kRgb};
  task.with_shape ? run(test::make_focus_plan(task.settings(), info, false))
                  : run(test::make_plan(task.settings(), info));
}

}  // namespace

void gpu_report() {
  const opencl::Api api(opencl_library_name());
  const Scene photo("R'G'B' u8");
  const test::Picture small = test::noise(test::sized(700, 500), test::kRgb);
  CpuBackend cpu;
  for (const opencl::Device& device : opencl::list_devices(api)) {
    if (!contains_ignoring_case(device.name, opencl::wanted_device())) continue;
    opencl::DeviceBackend backend(api, device, opencl::Limits::of(device), user_cache());
    print_header(device.name + ", " + device.driver + (device.is_accelerator ? "" : ": NOT A GPU") +
                     "; 8-bit RGB",
                 {"blur", "sigma", "error", "device, ms", "CPU, ms", "speed-up"});
    for (const Task& task : kTasks) {
      const Settings settings = task.settings();
      const double error =
          task.with_shape
              ? test::focus_error(small, settings, nullptr,
                                  test::focus_on(backend, small, settings))
              : test::blur_error(small, settings, test::blur_on(backend, small, settings));
      const bool holds =
          error <= (task.with_shape ? test::kFocusTolerance : test::tolerance(settings));
      const auto on = [&](Backend& own) -> Contender {
        return [&] { return seconds_of([&] { blur_photo(own, photo, task); }); };
      };
      const std::vector<double> times = race({on(backend), on(cpu)});
      print_row({task.name, number(task.sigma), scientific(error) + (holds ? "" : ": WRONG"),
                 milliseconds(times[0]), milliseconds(times[1]), ratio(times[1] / times[0])});
    }
  }
}

void host_share() {
  const test::ScopedVariable instant("FAULTY_OPENCL_DEVICE", "instant");
  const opencl::Api api(test::mock_library());
  const opencl::Device device = opencl::list_devices(api).front();
  opencl::DeviceBackend backend(api, device, opencl::Limits::of(device));
  CpuBackend cpu;
  const Scene photo("R'G'B' u8");
  print_header("The host's share with a mock device that takes no time, 8-bit RGB",
               {"blur", "sigma", "host's CPU time, ms", "of the CPU path, ms", "share",
                "bytes a pixel up", "down"});
  for (const Task& task : kTasks) {
    const std::array before{test::mock_count("bytes up"), test::mock_count("bytes down")};
    blur_photo(backend, photo, task);
    const auto crossed = [&](const char* way, long earlier) {
      return format("%.2f", static_cast<double>(test::mock_count(way) - earlier) /
                                static_cast<double>(kPhotoSize.area()));
    };
    const std::array bytes{crossed("bytes up", before[0]), crossed("bytes down", before[1])};
    const auto on = [&](Backend& own) -> Contender {
      return [&] {
        const std::clock_t start = std::clock();
        blur_photo(own, photo, task);
        return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
      };
    };
    const std::vector<double> times = race({on(backend), on(cpu)});
    print_row({task.name, number(task.sigma), milliseconds(times[0]), milliseconds(times[1]),
               format("%.0f%%", 100 * times[0] / times[1]), bytes[0], bytes[1]});
  }
}

}  // namespace incgauss::bench
