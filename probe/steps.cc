#include "probe/steps.h"

#include <chrono>
#include <cmath>

#include "core/base/text.h"
#include "core/engine/backend.h"
#include "core/pixels/task_queue.h"
#include "opencl/drivers.h"
#include "opencl/trial.h"

namespace incgauss::probe {
namespace {

using opencl::DiskCache;
using opencl::Trial;
using opencl::Verdict;

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

opencl::Device device_of(const opencl::Api& api, const Verdict& verdict) {
  for (const opencl::Device& device : list_devices(api)) {
    if (device.name == verdict.device && device.driver == verdict.driver) return device;
  }
  throw opencl::Error(translatable("the device has gone"));
}

struct Opened {
  Opened(const Verdict& verdict, const DiskCache& cache)
      : device(device_of(api, verdict)), backend(api, device, opencl::Limits::of(device), cache) {}

  opencl::Api api{opencl_library_name()};
  opencl::Device device;
  opencl::DeviceBackend backend;
};

template <bool kOnlyGpus>
void find(const Question& question, const DiskCache& /*cache*/, Verdict& verdict) {
  std::vector<opencl::Device> devices;
  try {
    devices = list_devices(opencl::Api(opencl_library_name()));
  } catch (const opencl::Error&) {
    if (!kOnlyGpus) throw;  // most machines have no OpenCL, and that is no failure
  }
  std::erase_if(devices, [](const opencl::Device& device) {
    return (kOnlyGpus && !device.is_accelerator) ||
           !contains_ignoring_case(device.name, opencl::wanted_device());
  });
  if (question.device >= devices.size()) return;
  verdict.device = devices[question.device].name;
  verdict.driver = devices[question.device].driver;
}

// only-selected makes layouts of two and four colours too, which like inks are only ever blurred.
std::vector<const Filter*> filters_for(Layout layout) {
  std::vector<const Filter*> filters(all_filters().begin(), all_filters().end());
  std::erase_if(
      filters, [&](const Filter* filter) { return layout.colors % 2 == 0 && !filter->takes_inks; });
  return filters;
}

std::vector<std::pair<const Filter*, Settings>> timed_for(Layout layout) {
  std::vector<std::pair<const Filter*, Settings>> jobs;
  for (const Filter* filter : filters_for(layout)) {
    for (const Settings& settings : filter->timed) jobs.emplace_back(filter, settings);
  }
  return jobs;
}

void check(const Question& question, const DiskCache& cache, Verdict& verdict) {
  Opened opened(verdict, cache);
  for (const Filter* filter : filters_for(question.layout)) {
    self_check(opened.backend, *filter, question.layout);
    ++progress;
  }
}

// As a host does it. Some drivers finish compiling only when a kernel is first launched.
void start(const Question& question, const DiskCache& cache, Verdict& verdict) {
  Trial smallest(kWidestVector, kWidestVector, question.layout, 8);
  const double begun = seconds_now();
  Opened opened(verdict, cache);
  opened.backend.may_compile = false;
  for (const auto& job : timed_for(question.layout))
    smallest.run(opened.backend, *job.first, job.second, Threads(1));
  const double ready = seconds_now();
  smallest.run(opened.backend, kBlur, kBlur.defaults, Threads(1));
  verdict.start_up = ready - begun;
  verdict.latency = seconds_now() - ready;
}

// The least of a few runs in turn: the first fills buffers, and the host may disturb any.
opencl::Timing timing_of(Trial& trial, Backend& device, const Filter& filter,
                         const Settings& settings, int threads) {
  constexpr double kLongEnough = 0.3;
  CpuBackend cpu;
  opencl::Timing timing{{}, INFINITY, INFINITY};
  const auto time = [&](Backend& backend, double& least) {
    const double begun = seconds_now();
    timing.workload = trial.run(backend, filter, settings, Threads(threads));
    least = std::min(least, seconds_now() - begun);
    ++progress;
  };
  for (int round = 0; round < 2 || (round < 3 && timing.device_seconds < kLongEnough); ++round) {
    time(cpu, timing.cpu_seconds);
    time(device, timing.device_seconds);
  }
  return timing;
}

// A device that needs so long for a small picture has lost, and might take minutes for a large one.
bool is_hopeless(const opencl::Timing& small) {
  return small.device_seconds > 0.1 && small.device_seconds > 4 * small.cpu_seconds;
}

void measure(const Question& question, const DiskCache& cache, Verdict& verdict) {
  Opened opened(verdict, cache);
  std::vector<opencl::Timing> timings;
  for (const int bits : {8, 32}) {
    Trial small(512, 512, question.layout, bits);
    Trial large(2048, 1024, question.layout, bits);
    small.use_smooth_map();
    large.use_smooth_map();
    for (const auto& [filter, settings] : timed_for(question.layout)) {
      const opencl::Timing first =
          timing_of(small, opened.backend, *filter, settings, question.threads);
      timings.push_back(is_hopeless(first) ? first
                                           : timing_of(large, opened.backend, *filter, settings,
                                                       question.threads));
    }
  }
  verdict.add_timings(timings);
}

}  // namespace

const Step kFindGpu{"find-gpu", translatable("it was listing its devices"), find<true>};
const Step kFindDevice{"find-device", translatable("it was listing its devices"), find<false>};
const Step kCheck{"check", translatable("it was compiling or running the self-check"), check};
const Step kStart{"start", translatable("it was loading the compiled kernels"), start};
const Step kMeasure{"measure", translatable("it was being timed"), measure};

}  // namespace incgauss::probe
