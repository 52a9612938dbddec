#include "opencl/dispatcher.h"

#include <cstdlib>

#include "core/cpu_backend.h"
#include "core/text.h"
#include "opencl/self_check.h"

namespace incgauss::opencl {
namespace {

using Reason = Placement::Reason;

// The device has to win by more than the measurement's noise.
constexpr double kLeastSpeedUp = 1.2;

// Seeing a new driver means loading it, so that is done only this often, unless it is used anyway.
constexpr std::int64_t kSecondsBetweenChecks = std::int64_t{24} * 60 * 60;

constexpr Layout kMeasuredLayout{3, false};

std::int64_t now() {
  const auto since = std::chrono::system_clock::now().time_since_epoch();
  return std::chrono::duration_cast<std::chrono::seconds>(since).count();
}

bool is_ruled_out() {
  const char* value = std::getenv("GEGL_USE_OPENCL");
  return value != nullptr && std::string_view(value).size() == 2 &&
         contains_ignoring_case(value, "no");
}

std::string measurement_name(int threads) {
  return "measurement " + std::to_string(threads) + " " + default_simd().name + " " +
         wanted_device();
}

bool is_of(const Measurement& measurement, const std::optional<Device>& gpu) {
  return gpu ? measurement.device == gpu->name && measurement.driver == gpu->driver
             : measurement.device.empty();
}

Placement settled(const Devices::Outcome& outcome, Placement placement) {
  placement.on_device = outcome.succeeded;
  placement.device = outcome.device;
  placement.cause = outcome.cause;
  if (!outcome.succeeded)
    placement.reason = outcome.cause.empty() ? Reason::kNoGpu : Reason::kFailed;
  return placement;
}

}  // namespace

std::optional<Measurement> Dispatcher::known(int threads) {
  const std::lock_guard lock(mutex_);
  if (const auto found = measurements_.find(threads); found != measurements_.end())
    return found->second;
  auto loaded =
      Measurement::from_text(cache_.load(measurement_name(threads), kernel_source()).value_or(""));
  if (loaded) measurements_.emplace(threads, *loaded);
  return loaded;
}

void Dispatcher::remember(int threads, const std::optional<Measurement>& measurement) {
  cache_.store(measurement_name(threads), kernel_source(),
               measurement ? measurement->to_text() : "");
  const std::lock_guard lock(mutex_);
  measurements_.erase(threads);
  if (measurement) measurements_.emplace(threads, *measurement);
}

void Dispatcher::measure(int threads, const IdleWorker::Checkpoint& checkpoint) {
  const double started = clock_();
  const std::optional<Device> gpu = devices_.best_gpu();
  const double loading = clock_() - started;
  std::optional<Measurement> measurement = known(threads);
  if (!measurement || !is_of(*measurement, gpu)) {
    measurement.emplace();
    if (gpu) {
      checkpoint();
      const auto on_gpu = [&](const Devices::Work& work) {
        if (devices_.run(true, kMeasuredLayout, work).device != gpu->name)
          throw Error("it has failed");
        checkpoint();
      };
      // The first time compiles. A later process only checks.
      on_gpu([&](Backend& backend) {
        const double start = clock_();
        self_check(static_cast<DeviceBackend&>(backend), kMeasuredLayout);
        measurement->start_up = loading + clock_() - start;
      });
      measurement->on_device = Timings::measure(on_gpu, threads, clock_);
      measurement->on_cpu = Timings::measure(
          [&](const Devices::Work& work) {
            CpuBackend cpu;
            work(cpu);
            checkpoint();
          },
          threads, clock_);
      measurement->device = gpu->name;
      measurement->driver = gpu->driver;
    }
  }
  measurement->checked_at = now();
  remember(threads, measurement);
}

Placement Dispatcher::choose_by_measurement(const Workload& workload, int threads,
                                            bool may_measure) {
  const auto measure_later = [&] {
    if (!may_measure) return;
    idle_.offer([this, threads](const IdleWorker::Checkpoint& checkpoint) {
      measure(threads, checkpoint);
    });
  };
  const std::optional<Measurement> measurement = known(threads);
  if (!measurement || std::abs(now() - measurement->checked_at) > kSecondsBetweenChecks)
    measure_later();
  if (!measurement) return {.reason = Reason::kNotMeasured};
  if (measurement->device.empty()) return {.reason = Reason::kNoGpu};

  Placement placement{
      false, Reason::kMeasured, measurement->device, measurement->speed_up(workload, true), {}};
  if (placement.speed_up < kLeastSpeedUp) return placement;
  const Layout layout = workload.layout;
  // Only the measured layout's program is sure to be in the cache, and no blur waits for a
  // compiler.
  if (!devices_.has_ready_gpu(layout) &&
      (layout != kMeasuredLayout || measurement->speed_up(workload, false) < kLeastSpeedUp)) {
    idle_.offer(
        [this, layout](const IdleWorker::Checkpoint&) { devices_.run(true, layout, nullptr); });
    placement.reason = Reason::kSlowToStart;
    return placement;
  }
  if (!is_of(*measurement, devices_.best_gpu())) {
    remember(threads, std::nullopt);
    measure_later();
    return {.reason = Reason::kNotMeasured};
  }
  return settled(devices_.run(true, layout, nullptr), placement);
}

Placement Dispatcher::choose(BackendChoice choice, const Workload& workload, int threads,
                             bool may_measure) {
  if (choice == BackendChoice::kCpu) return {};
  if (is_ruled_out()) return {.reason = Reason::kRuledOut};
  if (choice == BackendChoice::kAuto) return choose_by_measurement(workload, threads, may_measure);
  const IdleWorker::Busy busy(idle_);
  return settled(devices_.run(false, workload.layout, nullptr), {});
}

void Dispatcher::run(Placement& placement, Layout layout, const Devices::Work& work) {
  const IdleWorker::Busy busy(idle_);
  if (placement.on_device) {
    placement =
        settled(devices_.run(placement.reason == Reason::kMeasured, layout, work), placement);
  }
  if (placement.on_device) return;
  // This also overwrites whatever a failed device has delivered.
  CpuBackend cpu;
  work(cpu);
}

}  // namespace incgauss::opencl
