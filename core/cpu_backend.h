// The SIMD backend: cache-sized strips, shared among the host's threads.
#pragma once

#include "core/backend.h"

namespace incgauss {

class CpuBackend final : public Backend {
 public:
  void run(const Job& job, const Rect& output) override;
};

}  // namespace incgauss
