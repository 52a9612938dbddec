// Chooses between the devices and the CPU, and falls back when OpenCL fails.
#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <mutex>
#include <set>

#include "opencl/device_backend.h"

namespace incgauss::opencl {

// Where a job runs, or ran.
struct Placement {
  enum class Reason : std::uint8_t { kAsChosen, kSmallJob, kNoGpu, kRuledOut, kFailed };

  bool on_device = false;
  std::string name;  // of the device or the instruction set
  Reason reason = Reason::kAsChosen;
  std::string cause;  // of the failure
};

// Safe to call from any thread; jobs on a device take turns. It touches OpenCL only once a job
// could go there. A device that has failed is not used again.
class Dispatcher {
 public:
  // Is told of each cause for a fallback once.
  using Notify = std::function<void(const std::string&)>;

  Dispatcher(std::string library_name, Notify notify)
      : library_name_(std::move(library_name)), notify_(std::move(notify)) {}

  Placement predict(BackendChoice choice, const Plan& plan, int threads);

  // Throws only what the CPU backend throws.
  Placement run(BackendChoice choice, const Job& job, const Rect& output);

 private:
  struct Candidate {
    Device device;
    std::unique_ptr<DeviceBackend> backend;
    std::set<int> checked_channels;
    std::string failure;
  };

  // Both need the mutex. pick() fills in why it found no device that is ready.
  void discover();
  Candidate* pick(BackendChoice choice, Layout layout, Placement& placement);
  bool attempt(Candidate& candidate, const std::function<void()>& action, Placement& placement);
  void notify_once(const std::string& cause);

  std::string library_name_;
  Notify notify_;
  std::mutex mutex_;
  bool discovered_ = false;
  std::string why_no_devices_;
  std::optional<Api> api_;
  std::list<Candidate> candidates_;
  std::set<std::string> notified_;
};

// Lets core's render() go through a dispatcher.
class DispatchedBackend final : public Backend {
 public:
  DispatchedBackend(Dispatcher& dispatcher, BackendChoice choice)
      : dispatcher_(dispatcher), choice_(choice) {}

  void run(const Job& job, const Rect& output) override {
    placement_ = dispatcher_.run(choice_, job, output);
  }

  [[nodiscard]] const Placement& placement() const { return placement_; }

 private:
  Dispatcher& dispatcher_;
  BackendChoice choice_;
  Placement placement_;
};

}  // namespace incgauss::opencl
