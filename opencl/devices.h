// The process's OpenCL devices: which are there, which have proved themselves, and which have
// failed.
#pragma once

#include <functional>
#include <list>
#include <mutex>
#include <set>

#include "opencl/device_backend.h"

namespace incgauss::opencl {

// Safe to call from any thread; jobs take turns. OpenCL is loaded by the first call that needs it.
// A device that has failed is not used again.
class Devices {
 public:
  // Is told of each cause for a fallback once.
  using Notify = std::function<void(const std::string&)>;
  using Work = std::function<void(Backend&)>;

  struct Outcome {
    bool succeeded = false;
    std::string device;
    std::string cause;  // empty if only a GPU would do, and there is none
  };

  Devices(std::string library_name, DiskCache cache, Notify notify)
      : library_name_(std::move(library_name)),
        cache_(std::move(cache)),
        notify_(std::move(notify)) {}

  // The one that run() would try first for `only_gpu`.
  std::optional<Device> best_gpu();

  // Gets the best device ready for the layout, and runs `work` on it, if there is any.
  Outcome run(bool only_gpu, Layout layout, const Work& work);

  // Does not wait for a job.
  [[nodiscard]] bool has_ready_gpu(Layout layout) const;

 private:
  using Layouts = std::set<std::pair<int, bool>>;

  struct Candidate {
    Device device;
    std::unique_ptr<DeviceBackend> backend;
    Layouts checked;
    std::string failure;
  };

  // These need `turn_`.
  std::vector<Candidate*> candidates(bool only_gpu);
  void get_ready(Candidate& candidate, Layout layout);
  void put_aside(Candidate& candidate);
  void notify_once(const std::string& cause);

  std::string library_name_;
  DiskCache cache_;
  Notify notify_;
  std::mutex turn_;
  bool discovered_ = false;
  std::string why_no_devices_;
  std::optional<Api> api_;
  std::list<Candidate> candidates_;
  std::set<std::string> notified_;

  mutable std::mutex ready_mutex_;
  Layouts ready_on_gpu_;
};

// What INCGAUSS_OPENCL_DEVICE holds, if anything.
std::string wanted_device();

}  // namespace incgauss::opencl
