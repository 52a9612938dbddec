#include "opencl/dispatcher.h"

#include <utility>

#include "core/engine/backend.h"
#include "opencl/drivers.h"

namespace incgauss::opencl {
namespace {

using Reason = Placement::Reason;

// The device has to win by more than the measurement's noise.
constexpr double kLeastSpeedUp = 1.2;

constexpr double kPixelsWorthProbing = 1 << 21;

// A probe gives up at once if another is running.
constexpr std::int64_t kSecondsBetweenProbes = 10;

Placement settled(const Devices::Outcome& outcome, Placement placement) {
  placement.on_device = outcome.succeeded;
  placement.device = outcome.device;
  placement.cause = outcome.cause;
  if (!outcome.succeeded)
    placement.reason = outcome.cause.empty() ? Reason::kNotMeasured : Reason::kFailed;
  return placement;
}

}  // namespace

void Dispatcher::bring_up_to_date(Standing& standing, Layout layout, int threads, bool may_probe) {
  const std::int64_t now = seconds_since_1970();
  const auto is_current = [&] { return standing.verdict && standing.verdict->is_current(now); };
  if (std::exchange(standing.threads, threads) == threads && is_current()) return;
  const std::optional<Verdict> found = verdicts_.find(layout, threads);
  standing.verdict = found ? std::make_shared<const Verdict>(*found) : nullptr;
  if (is_current() || !may_probe || std::abs(now - standing.probed_at) < kSecondsBetweenProbes)
    return;
  standing.probed_at = now;
  standing.has_probe = start_probe_(layout, threads);
}

Placement Dispatcher::choose_by_verdict(const Workload& workload, int threads, Asking asking) {
  const std::lock_guard lock(mutex_);
  if (const auto death = standings_.empty() ? verdicts_.find_death() : std::nullopt)
    notify_(*death);
  Standing& standing = standings_[workload.layout];
  bring_up_to_date(standing, workload.layout, threads,
                   asking == Asking::kToTell || workload.pixels >= kPixelsWorthProbing);
  const Verdict* verdict = standing.verdict.get();
  if (verdict == nullptr)
    return {.reason = standing.has_probe ? Reason::kNotMeasured : Reason::kNoProbe};
  if (!verdict->failure.empty()) return {.reason = Reason::kFailed, .cause = verdict->failure};
  if (verdict->device.empty()) return {.reason = Reason::kNoGpu};
  const std::optional<Timing> times = verdict->estimate(workload);
  if (!times) return {};

  Placement placement{
      false, Reason::kMeasured, verdict->device, times->cpu_seconds / times->device_seconds, {}};
  if (placement.speed_up < kLeastSpeedUp) return placement;
  // Starting the driver takes time. So it starts only once the device would have saved that much,
  // on this picture and those before it.
  const double forgone = standing.forgone + times->cpu_seconds - times->device_seconds;
  if (asking == Asking::kToRender) standing.forgone = forgone;
  placement.on_device = forgone >= verdict->start_up;
  if (!placement.on_device) placement.reason = Reason::kSlowToStart;
  return placement;
}

Placement Dispatcher::choose(BackendChoice choice, const Workload& workload, int threads,
                             Asking asking) {
  if (choice == BackendChoice::kCpu) return {};
  if (is_ruled_out()) return {.reason = Reason::kRuledOut};
  if (choice == BackendChoice::kAuto) return choose_by_verdict(workload, threads, asking);
  return settled(devices_.run(nullptr, workload, nullptr), {});
}

void Dispatcher::run(Placement& placement, const Workload& workload, const Devices::Work& work) {
  if (placement.on_device && placement.reason == Reason::kMeasured) {
    std::unique_lock lock(mutex_);
    Standing& standing = standings_[workload.layout];
    const std::shared_ptr<const Verdict> verdict = standing.verdict;
    lock.unlock();
    const InsideDriver inside(verdicts_.cache);
    placement = settled(verdict ? devices_.run(verdict.get(), workload, work) : Devices::Outcome{},
                        placement);
    lock.lock();
    if (verdict && placement.reason == Reason::kNotMeasured) {  // the device or its program is gone
      standing.verdict = nullptr;
      verdicts_.keep(workload.layout, standing.threads, std::nullopt);
    }
  } else if (placement.on_device) {
    placement = settled(devices_.run(nullptr, workload, work), placement);
  }
  if (placement.on_device) return;
  // This also overwrites whatever a failed device has delivered.
  CpuBackend cpu;
  work(cpu);
}

}  // namespace incgauss::opencl
