// Chooses between the devices and the CPU, and falls back when OpenCL fails.
#pragma once

#include "opencl/devices.h"
#include "opencl/idle_worker.h"
#include "opencl/measurement.h"
#include "opencl/placement.h"

namespace incgauss::opencl {

// Safe to call from any thread. backend=auto goes by a measurement in the cache folder, so it loads
// OpenCL only to use a GPU, or to measure one while no blur runs.
class Dispatcher {
 public:
  Dispatcher(std::string library_name, const DiskCache& cache, Devices::Notify notify,
             std::chrono::milliseconds quiet = std::chrono::seconds(3),
             Clock clock = steady_seconds)
      : cache_(cache),
        clock_(std::move(clock)),
        devices_(std::move(library_name), cache, std::move(notify)),
        idle_(quiet) {}

  // Ask once for each picture, so that all its chunks come from one backend.
  Placement choose(BackendChoice choice, const Workload& workload, int threads,
                   bool may_measure = true);

  // Runs `work` where `placement` says, and changes that if OpenCL fails. Throws only what the CPU
  // backend throws.
  void run(Placement& placement, Layout layout, const Devices::Work& work);

  // Waits for the measurement that choose() has set going, if any.
  void wait_until_measured() { idle_.wait_until_done(); }

  // Call it before the process ends: a driver may shut down under a thread that is inside it.
  void stop_measuring() { idle_.stop(); }

 private:
  Placement choose_by_measurement(const Workload& workload, int threads, bool may_measure);
  std::optional<Measurement> known(int threads);
  void remember(int threads, const std::optional<Measurement>& measurement);
  void measure(int threads, const IdleWorker::Checkpoint& checkpoint);

  DiskCache cache_;
  Clock clock_;
  Devices devices_;
  std::mutex mutex_;
  std::map<int, Measurement> measurements_;  // by the number of threads
  IdleWorker idle_;
};

// Lets core's render() go through a dispatcher.
class DispatchedBackend final : public Backend {
 public:
  DispatchedBackend(Dispatcher& dispatcher, Placement placed)
      : placement(std::move(placed)), dispatcher_(dispatcher) {}

  void run(const Plan& plan, const Job& job, const Rect& output) override {
    dispatch(plan, job, output);
  }
  void run(const FocusPlan& plan, const Job& job, const Rect& output) override {
    dispatch(plan, job, output);
  }

  Placement placement;

 private:
  template <typename AnyPlan>
  void dispatch(const AnyPlan& plan, const Job& job, const Rect& output) {
    dispatcher_.run(placement, plan.layout,
                    [&](Backend& backend) { backend.run(plan, job, output); });
  }

  Dispatcher& dispatcher_;
};

}  // namespace incgauss::opencl
