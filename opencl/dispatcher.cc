#include "opencl/dispatcher.h"

#include <cstdlib>

#include "core/cpu_backend.h"
#include "core/text.h"
#include "opencl/self_check.h"

namespace incgauss::opencl {
namespace {

using Reason = Placement::Reason;

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

// Judges the whole image, not the chunk, so that one picture comes from one backend. The figures
// are estimates: a pixel's trip over the bus takes as long as one core takes for about 16 taps, and
// waking a driver as long as 2^28 of them.
bool pays_for_transfer(const Plan& plan, int threads) {
  const double taps = plan.taps_per_pixel();
  return taps >= 16.0 * threads && taps * static_cast<double>(plan.input().area()) >= 0x1p28;
}

// The reason to stay on the CPU that needs no look at the devices, if there is one.
std::optional<Reason> stays_on_cpu(BackendChoice choice, const Plan& plan, int threads) {
  if (choice == BackendChoice::kCpu) return Reason::kAsChosen;
  const std::string use_opencl = environment("GEGL_USE_OPENCL");
  if (use_opencl.size() == 2 && contains_ignoring_case(use_opencl, "no")) return Reason::kRuledOut;
  if (choice == BackendChoice::kAuto && !pays_for_transfer(plan, threads)) return Reason::kSmallJob;
  return std::nullopt;
}

}  // namespace

void Dispatcher::discover() {
  if (discovered_) return;
  try {
    for (const Device& device : list_devices(api_.emplace(library_name_))) {
      candidates_.push_back({device, nullptr, {}, {}});
    }
  } catch (const Error& error) {
    why_no_devices_ = error.what();
  }
  discovered_ = true;
}

void Dispatcher::notify_once(const std::string& cause) {
  if (notified_.insert(cause).second) notify_(cause);
}

bool Dispatcher::attempt(Candidate& candidate, const std::function<void()>& action,
                         Placement& placement) {
  if (candidate.failure.empty()) {
    try {
      action();
      return true;
    } catch (const std::exception& error) {
      candidate.backend.reset();
      candidate.failure = candidate.device.name + ": " + error.what();
      notify_once(candidate.failure);
    }
  }
  placement.reason = Reason::kFailed;
  placement.cause = candidate.failure;
  return false;
}

Dispatcher::Candidate* Dispatcher::pick(BackendChoice choice, Layout layout, Placement& placement) {
  discover();
  const std::string wanted = environment("INCGAUSS_OPENCL_DEVICE");
  for (Candidate& candidate : candidates_) {
    if (!contains_ignoring_case(candidate.device.name, wanted)) continue;
    if (choice == BackendChoice::kAuto && !candidate.device.is_accelerator) continue;
    const auto get_ready = [&] {
      if (!candidate.backend) {
        candidate.backend = std::make_unique<DeviceBackend>(api_.value(), candidate.device,
                                                            Limits::of(candidate.device));
      }
      if (candidate.checked_channels.insert(layout.channels()).second) {
        self_check(*candidate.backend, layout);
      }
    };
    if (attempt(candidate, get_ready, placement)) return &candidate;
  }
  if (placement.reason == Reason::kFailed) return nullptr;
  if (choice == BackendChoice::kAuto) {
    placement.reason = Reason::kNoGpu;  // as on most machines: nothing to report
    return nullptr;
  }
  placement.reason = Reason::kFailed;
  placement.cause = candidates_.empty()
                        ? why_no_devices_
                        : "no device's name contains \"" + wanted + "\" (INCGAUSS_OPENCL_DEVICE)";
  notify_once(placement.cause);
  return nullptr;
}

Placement Dispatcher::predict(BackendChoice choice, const Plan& plan, int threads) {
  Placement placement{false, default_simd().name, Reason::kAsChosen, {}};
  if (const auto reason = stays_on_cpu(choice, plan, threads)) {
    placement.reason = *reason;
    return placement;
  }
  const std::lock_guard lock(mutex_);
  const Candidate* candidate = pick(choice, plan.layout, placement);
  if (candidate == nullptr) return placement;
  return {true, candidate->device.name, Reason::kAsChosen, {}};
}

Placement Dispatcher::run(BackendChoice choice, const Job& job, const Rect& output) {
  Placement placement{false, job.simd.name, Reason::kAsChosen, {}};
  if (const auto reason = stays_on_cpu(choice, job.plan, job.executor.threads())) {
    placement.reason = *reason;
  } else {
    const std::lock_guard lock(mutex_);
    Candidate* candidate = pick(choice, job.plan.layout, placement);
    if (candidate != nullptr &&
        attempt(*candidate, [&] { candidate->backend->run(job, output); }, placement)) {
      return {true, candidate->device.name, Reason::kAsChosen, {}};
    }
  }
  // This also overwrites whatever a failed device has delivered.
  CpuBackend().run(job, output);
  return placement;
}

}  // namespace incgauss::opencl
