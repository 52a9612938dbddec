// The SIMD backend: cache-sized pieces, shared among the host's threads.
#pragma once

#include "core/engine/backend.h"

namespace incgauss {

// The folder of each kind of plan holds its part, in on_cpu.cc.
class CpuBackend final : public Backend {
 public:
  void run(const BlurPlan& plan, const BackendJob& job, const Rect& output) override;
  void run(const FocusPlan& plan, const BackendJob& job, const Rect& output) override;
  void run(const SheetPlan& plan, const BackendJob& job, const Rect& output) override;
};

}  // namespace incgauss
