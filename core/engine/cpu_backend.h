// The SIMD backend: cache-sized pieces, shared among the host's threads.
#pragma once

#include "core/engine/backend.h"

namespace incgauss {

// Each blur's room holds its half, in on_cpu.cc.
class CpuBackend final : public Backend {
 public:
  void run(const BlurPlan& plan, const Job& job, const Rect& output) override;
  void run(const FocusPlan& plan, const Job& job, const Rect& output) override;
};

}  // namespace incgauss
