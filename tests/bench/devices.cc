// What an OpenCL device leaves to the host.
#include "glue/buffers.h"
#include "glue/text.h"
#include "opencl/device_backend.h"
#include "opencl/placement.h"
#include "tests/bench/scene.h"
#include "tests/bench/sections.h"
#include "tests/opencl/mock.h"
#include "tests/support/photo_jobs.h"

namespace incgauss::bench {
namespace {

// Typical of a card of its own.
constexpr double kSecondsOfACommand = 5e-6;
constexpr double kSecondsOfAWait = 25e-6;

// From GEGL's tiles into new ones, as the operation does it.
double time_on_photo(Backend& backend, const Scene& photo, const Source& map,
                     const test::PhotoJob& job) {
  const PixelFormat format = format_to_blur(gegl_buffer_get_format(photo.buffer()), test::kRgb,
                                            job.filter->defaults.light);
  const Ref<GeglBuffer> output = photo.blank();
  return seconds_of([&] {
    const auto plan = job.plan(kPhotoSize);
    PatchCache cache(plan->cache_bytes());
    for (const Rect& chunk : split(kPhotoSize, opencl::kChunkOfADevice))
      plan->render({BufferSource(photo.buffer(), format), BufferSink(output.get(), format), &map},
                   chunk, {backend, GeglExecutor(), default_simd(), cache});
  });
}

}  // namespace

void host_share() {
  const test::ScopedVariable instant("FAULTY_OPENCL_DEVICE", "instant");
  const opencl::Api api(test::mock_library());
  const opencl::Device device = test::card_of_one_gigabyte(api);
  opencl::DeviceBackend backend(api, device, opencl::Limits::of(device));
  CpuBackend cpu;
  const Scene photo("R'G'B' u8");
  const test::Photo made_up(kPhotoSize);
  print_header(
      "The host's share with a stand-in card of 1 GB whose kernels take no time, 8-bit RGB",
      {"filter", "commands", "waits", "MB moved", "host's share, ms", "CPU path, ms", "share"});
  for (const test::PhotoJob& job : test::photo_jobs()) {
    test::Traffic traffic{};
    const auto on_card = [&] {
      double seconds = 0;
      traffic =
          test::Traffic::of([&] { seconds = time_on_photo(backend, photo, made_up.map(), job); });
      return seconds + (static_cast<double>(traffic.commands) * kSecondsOfACommand) +
             (static_cast<double>(traffic.waits) * kSecondsOfAWait);
    };
    on_card();  // makes the buffers
    const std::vector<double> times =
        race({on_card, [&] { return time_on_photo(cpu, photo, made_up.map(), job); }});
    print_row({job.name, std::to_string(traffic.commands), std::to_string(traffic.waits),
               std::to_string(traffic.bytes / 1'000'000), milliseconds(times[0]),
               milliseconds(times[1]), format("%.0f%%", 100 * times[0] / times[1])});
  }
}

}  // namespace incgauss::bench
