#include "opencl/devices.h"

#include "core/base/text.h"
#include "opencl/drivers.h"
#include "opencl/trial.h"

namespace incgauss::opencl {

void Devices::discover() {
  try {
    candidates_.clear();
    for (const Device& device : list_devices(api_.emplace(library_name_)))
      candidates_.push_back({device, nullptr, {}, {}});
    why_no_devices_ = "";
  } catch (const Error& error) {
    why_no_devices_ = error.what();
  }
}

void Devices::notify_once(const std::string& cause) {
  if (notified_.insert(cause).second) notify_(cause);
}

void Devices::get_ready(Candidate& candidate, const Workload& workload, bool has_passed) {
  const Device& device = candidate.device;
  if (!candidate.backend)
    candidate.backend =
        std::make_unique<DeviceBackend>(api_.value(), device, Limits::of(device), cache_);
  candidate.backend->may_compile = !has_passed;
  const std::pair job{workload.filter, workload.layout};
  if (has_passed || candidate.checked.contains(job)) return;
  self_check(*candidate.backend, *workload.filter, workload.layout);
  candidate.checked.insert(job);
}

Devices::Outcome Devices::run(const Verdict* passed, const Workload& workload, const Work& work) {
  const std::lock_guard lock(turn_);
  if (!why_no_devices_) discover();
  Outcome outcome;
  for (Candidate& candidate : candidates_) {
    const Device& device = candidate.device;
    if (passed != nullptr ? device.name != passed->device || device.driver != passed->driver
                          : !contains_ignoring_case(device.name, wanted_device())) {
      continue;
    }
    try {
      if (candidate.failure.empty()) {
        get_ready(candidate, workload, passed != nullptr);
        if (work) work(*candidate.backend);
        return {true, device.name, {}};
      }
    } catch (const NotCompiled&) {
      candidate.backend.reset();
      return {};
    } catch (const Error& error) {
      candidate.backend.reset();
      notify_once(candidate.failure = device.name + ": " + error.what());
    } catch (const std::bad_alloc&) {  // the host's trouble, which is not held against the device
      candidate.backend.reset();
      notify_once(outcome.cause = translatable("the host ran out of memory"));
      return outcome;
    }
    outcome.cause = candidate.failure;
  }
  if (!outcome.cause.empty() || passed != nullptr) return outcome;
  outcome.cause = candidates_.empty()
                      ? why_no_devices_.value_or("")
                      : translatable("no device's name contains what INCGAUSS_OPENCL_DEVICE says") +
                            (": " + wanted_device());
  notify_once(outcome.cause);
  return outcome;
}

}  // namespace incgauss::opencl
