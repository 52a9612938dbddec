// The process's OpenCL devices: which are there, which are ready, and which have failed.
#pragma once

#include <functional>
#include <list>
#include <mutex>
#include <set>

#include "opencl/device_backend.h"
#include "opencl/verdict.h"

namespace incgauss::opencl {

// Safe to call from any thread; jobs take turns. OpenCL is loaded by the first call. A device that
// has failed is not used again.
class Devices {
 public:
  // Is told of each cause for a fallback once.
  using Notify = std::function<void(const std::string&)>;
  using Work = std::function<void(Backend&)>;

  struct Outcome {
    bool succeeded = false;
    std::string device;
    std::string cause;  // empty if the device of the verdict is gone
  };

  Devices(std::string library_name, DiskCache cache, Notify notify)
      : library_name_(std::move(library_name)),
        cache_(std::move(cache)),
        notify_(std::move(notify)) {}

  // Runs `work`, if any, on the device that has passed in the probe, with the program that the
  // probe has compiled. Without a verdict it takes the best device, compiles, and checks it.
  Outcome run(const Verdict* passed, const Workload& workload, const Work& work);

 private:
  struct Candidate {
    Device device;
    std::unique_ptr<DeviceBackend> backend;
    std::set<std::pair<const Filter*, Layout>> checked;
    std::string failure;
  };

  void discover();
  void get_ready(Candidate& candidate, const Workload& workload, bool has_passed);
  void notify_once(const std::string& cause);

  std::string library_name_;
  DiskCache cache_;
  Notify notify_;
  std::mutex turn_;
  std::optional<std::string> why_no_devices_;  // none until they have been looked for
  std::optional<Api> api_;
  std::list<Candidate> candidates_;
  std::set<std::string> notified_;
};

}  // namespace incgauss::opencl
