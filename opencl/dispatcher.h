// Chooses between the devices and the CPU, and falls back when OpenCL fails.
#pragma once

#include "opencl/devices.h"
#include "opencl/placement.h"

namespace incgauss::opencl {

// Safe to call from any thread. backend=auto goes by the probe's verdict, so it loads a driver only
// to use a GPU that has passed there and has won.
class Dispatcher {
 public:
  // Does not wait. False if the probe cannot be started.
  using StartProbe = std::function<bool(Layout, int threads)>;

  // Why a placement is asked for. Under backend=auto, a question never loads a driver.
  enum class Asking : std::uint8_t { kToRender, kToTell };

  Dispatcher(std::string library_name, const DiskCache& cache, const Devices::Notify& notify,
             StartProbe start_probe)
      : verdicts_(cache),
        notify_(notify),
        start_probe_(std::move(start_probe)),
        devices_(std::move(library_name), cache, notify) {}

  // Ask once for each picture, so that all its chunks come from one backend.
  Placement choose(BackendChoice choice, const Workload& workload, int threads,
                   Asking asking = Asking::kToRender);

  // Runs `work` where `placement` says, and changes that if OpenCL fails. Throws only what the CPU
  // backend throws.
  void run(Placement& placement, const Workload& workload, const Devices::Work& work);

 private:
  // What this process knows of one layout.
  struct Standing {
    std::shared_ptr<const Verdict> verdict;
    int threads = 0;
    std::int64_t probed_at = 0;
    bool has_probe = true;
    double forgone = 0;  // seconds that the device would have saved so far
  };

  Placement choose_by_verdict(const Workload& workload, int threads, Asking asking);
  void bring_up_to_date(Standing& standing, Layout layout, int threads, bool may_probe);

  Verdicts verdicts_;
  Devices::Notify notify_;
  StartProbe start_probe_;
  Devices devices_;
  std::mutex mutex_;
  std::map<Layout, Standing> standings_;
};

// Lets core's render() go through a dispatcher.
class DispatchedBackend final : public Backend {
 public:
  DispatchedBackend(Dispatcher& dispatcher, Workload workload, Placement placed)
      : placement(std::move(placed)), dispatcher_(dispatcher), workload_(std::move(workload)) {}

  void run(const BlurPlan& plan, const BackendJob& job, const Rect& output) override {
    dispatch(plan, job, output);
  }
  void run(const FocusPlan& plan, const BackendJob& job, const Rect& output) override {
    dispatch(plan, job, output);
  }

  void run(const SheetPlan& plan, const BackendJob& job, const Rect& output) override {
    dispatch(plan, job, output);
  }

  Placement placement;

 private:
  template <typename AnyPlan>
  void dispatch(const AnyPlan& plan, const BackendJob& job, const Rect& output) {
    dispatcher_.run(placement, workload_,
                    [&](Backend& backend) { backend.run(plan, job, output); });
  }

  Dispatcher& dispatcher_;
  Workload workload_;
};

}  // namespace incgauss::opencl
