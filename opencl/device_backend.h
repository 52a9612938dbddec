// Runs core's plans on one OpenCL device.
#pragma once

#include <map>

#include "opencl/passes.h"

namespace incgauss::opencl {

// For one thread at a time. After any exception it must be destroyed.
class DeviceBackend final : public Backend {
 public:
  DeviceBackend(const Api& api, const Device& device, const Limits& limits, DiskCache cache = {},
                WeightSource weights = WeightSource::kIncremental);

  void run(const BlurPlan& plan, const BackendJob& job, const Rect& output) override;
  void run(const FocusPlan& plan, const BackendJob& job, const Rect& output) override;
  void run(const SheetPlan& plan, const BackendJob& job, const Rect& output) override;

  // Builds the program, if that is still to do.
  const Program& program_for(Layout layout);

  bool may_compile = true;  // or only load programs from the cache

 private:
  struct CurveTables {
    std::shared_ptr<const Curves> of;
    Handle<cl_mem> curves;
    Handle<cl_mem> encoder;
  };

  // `read_twice` is the input that should cross to the device only once.
  DeviceJob begin(const PixelRules& rules, const BackendJob& job, const Rect& read_twice);

  Context context_;
  Limits limits_;
  DiskCache cache_;
  WeightSource weights_;
  std::map<Layout, Program> programs_;
  std::optional<CurveTables> tables_;
  Queue resident_queue_;
  Transfer resident_;
  SheetMemory sheet_memory_;
  Tracks tracks_;
};

}  // namespace incgauss::opencl
