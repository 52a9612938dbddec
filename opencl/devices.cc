#include "opencl/devices.h"

#include <cstdlib>

#include "core/text.h"
#include "opencl/self_check.h"

namespace incgauss::opencl {

std::string wanted_device() {
  const char* value = std::getenv("INCGAUSS_OPENCL_DEVICE");
  return value == nullptr ? "" : value;
}

std::vector<Devices::Candidate*> Devices::candidates(bool only_gpu) {
  if (!discovered_) {
    try {
      candidates_.clear();
      for (const Device& device : list_devices(api_.emplace(library_name_))) {
        candidates_.push_back({device, nullptr, {}, {}});
      }
    } catch (const Error& error) {
      why_no_devices_ = error.what();
    }
    discovered_ = true;
  }
  std::vector<Candidate*> fitting;
  for (Candidate& candidate : candidates_) {
    if (contains_ignoring_case(candidate.device.name, wanted_device()) &&
        (candidate.device.is_accelerator || !only_gpu)) {
      fitting.push_back(&candidate);
    }
  }
  return fitting;
}

void Devices::notify_once(const std::string& cause) {
  if (notified_.insert(cause).second) notify_(cause);
}

void Devices::get_ready(Candidate& candidate, Layout layout) {
  const Device& device = candidate.device;
  if (!candidate.backend) {
    candidate.backend =
        std::make_unique<DeviceBackend>(api_.value(), device, Limits::of(device), cache_);
  }
  if (candidate.checked.contains({layout.colors, layout.alpha})) return;
  self_check(*candidate.backend, layout);
  candidate.checked.emplace(layout.colors, layout.alpha);
  const std::lock_guard lock(ready_mutex_);
  if (device.is_accelerator) ready_on_gpu_.emplace(layout.colors, layout.alpha);
}

void Devices::put_aside(Candidate& candidate) {
  candidate.backend.reset();
  candidate.checked.clear();
  const std::lock_guard lock(ready_mutex_);
  ready_on_gpu_.clear();
}

bool Devices::has_ready_gpu(Layout layout) const {
  const std::lock_guard lock(ready_mutex_);
  return ready_on_gpu_.contains({layout.colors, layout.alpha});
}

std::optional<Device> Devices::best_gpu() {
  const std::lock_guard lock(turn_);
  for (const Candidate* candidate : candidates(true)) {
    if (candidate->failure.empty()) return candidate->device;
  }
  return std::nullopt;
}

Devices::Outcome Devices::run(bool only_gpu, Layout layout, const Work& work) {
  const std::lock_guard lock(turn_);
  Outcome outcome;
  for (Candidate* candidate : candidates(only_gpu)) {
    try {
      if (candidate->failure.empty()) {
        get_ready(*candidate, layout);
        if (work) work(*candidate->backend);
        return {true, candidate->device.name, {}};
      }
    } catch (const Error& error) {
      put_aside(*candidate);
      candidate->failure = candidate->device.name + ": " + error.what();
      notify_once(candidate->failure);
    } catch (const std::bad_alloc&) {  // the host's trouble, which is not held against the device
      put_aside(*candidate);
      outcome.cause = "the host ran out of memory";
      notify_once(outcome.cause);
      return outcome;
    }
    outcome.cause = candidate->failure;
  }
  if (!outcome.cause.empty() || only_gpu) return outcome;
  outcome.cause = candidates_.empty() ? why_no_devices_
                                      : "no device's name contains \"" + wanted_device() +
                                            "\" (INCGAUSS_OPENCL_DEVICE)";
  notify_once(outcome.cause);
  return outcome;
}

}  // namespace incgauss::opencl
