#include "tests/gpu_check/timings.h"

#include <chrono>
#include <cstdio>
#include <thread>

#include "tests/opencl/device_under_test.h"
#include "tests/support/photo_jobs.h"

namespace incgauss::test {
namespace {

using opencl::WeightSource;

constexpr double kSlowRun = 1.5;  // seconds

struct Outcome {
  double seconds;
  std::vector<std::uint8_t> pixels;
};

// The median of three runs, after one that compiles and allocates. A slow job runs only once.
Outcome timed(const Photo& photo, Backend& backend, const PhotoJob& job) {
  const Threads all(static_cast<int>(std::max(1U, std::thread::hardware_concurrency())));
  Photo(sized(300, 300)).run(backend, job, all);
  const auto once = [&] {
    const auto start = std::chrono::steady_clock::now();
    photo.run(backend, job, all);
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  if (const double first = once(); first > kSlowRun) return {first, photo.result()};
  std::array times{once(), once(), once()};
  std::ranges::sort(times);
  return {times[1], photo.result()};
}

// Two right results may round a sample to neighbouring codes.
bool agree(const Outcome& one, const Outcome& other) {
  return std::ranges::equal(one.pixels, other.pixels,
                            [](int a, int b) { return std::abs(a - b) <= 1; });
}

opencl::DeviceBackend backend_with(WeightSource weights) {
  return {real_api(), first_device(), opencl::Limits::of(first_device()), {}, weights};
}

}  // namespace

bool time_filters() {
  std::printf(
      "24 MP of 8-bit RGB, from memory to memory. A time over %.1f s is of a single run.\n\n",
      kSlowRun);
  std::printf("%-24s %10s %10s %9s\n", "", "device, ms", "CPU, ms", "speed-up");
  const Photo photo;
  opencl::DeviceBackend device = backend_with(WeightSource::kIncremental);
  CpuBackend cpu;
  bool all_agree = true;
  for (const PhotoJob& job : photo_jobs()) {
    const Outcome on_device = timed(photo, device, job);
    const Outcome on_cpu = timed(photo, cpu, job);
    const bool is_right = agree(on_device, on_cpu);
    std::printf("%-24s %10.0f %10.0f %9.2f%s\n", job.name.c_str(), 1000 * on_device.seconds,
                1000 * on_cpu.seconds, on_cpu.seconds / on_device.seconds,
                is_right ? "" : "  WRONG PIXELS");
    all_agree = all_agree && is_right;
  }
  return all_agree;
}

bool time_weights() {
  // A device that runs on the CPU would take many minutes.
  const Photo photo(first_device().is_accelerator ? sized(6000, 4000) : sized(1000, 1000));
  std::printf(
      "%d MP of 8-bit RGB on the device, in ms. The longer the kernel, the less the bus "
      "counts.\n\n",
      static_cast<int>(photo.extent.area() / 1'000'000));
  std::printf("%-24s %10s %10s %10s\n", "", "quotients", "table", "exp");
  std::array backends{backend_with(WeightSource::kIncremental), backend_with(WeightSource::kTable),
                      backend_with(WeightSource::kExp)};
  std::vector<PhotoJob> jobs;
  for (const int sigma : {2, 10, 50, 200}) {
    jobs.push_back({"exact blur, sigma " + std::to_string(sigma),
                    &kBlur,
                    {{"sigma-x", sigma}, {"sigma-y", sigma}, {"method", Method::kExact}}});
  }
  jobs.push_back({"focus, sigma 20", &kFocus, {{"sigma", 20}, {"shape", Shape::kEllipse}}});
  bool all_agree = true;
  for (const PhotoJob& job : jobs) {
    const Outcome quotients = timed(photo, backends[0], job);
    const Outcome exp = timed(photo, backends[2], job);
    // Where each pixel has its own sigma, no table can serve.
    const bool has_table = job.filter == &kBlur;
    const Outcome table = has_table ? timed(photo, backends[1], job) : quotients;
    const bool is_right = agree(quotients, table) && agree(quotients, exp);
    std::printf("%-24s %10.1f ", job.name.c_str(), 1000 * quotients.seconds);
    has_table ? std::printf("%10.1f", 1000 * table.seconds) : std::printf("%10s", "-");
    std::printf(" %10.1f%s\n", 1000 * exp.seconds, is_right ? "" : "  WRONG PIXELS");
    all_agree = all_agree && is_right;
  }
  return all_agree;
}

}  // namespace incgauss::test
