// What a backend does: it takes one rectangle of a plan from the source to the sink.
#pragma once

#include "core/patches/patch_supply.h"
#include "core/pixels/pixels.h"

namespace incgauss {

struct BlurPlan;
struct FocusPlan;
class SheetPlan;

// The host's pixels. The sink is not the source, and has the source's format unless it takes
// floats.
struct HostPixels {
  const Source& source;
  const Sink& sink;
  const Source* map = nullptr;  // for a plan that follows one; its values are as they are stored

  // The lens look finds its lights in these, if `source` is not the plain photo.
  const Source* photo = nullptr;    // the original, or the input without the selection
  const Source* counted = nullptr;  // under only-selected
};

// All that a backend gets for one render, besides the plan.
struct BackendJob : HostPixels {
  const PatchScheme& scheme;
  PatchSupply& patches;
  const Executor& executor;
  const Simd& simd;
};

class Backend : public Interface {
 public:
  virtual void run(const BlurPlan& plan, const BackendJob& job, const Rect& output) = 0;
  virtual void run(const FocusPlan& plan, const BackendJob& job, const Rect& output) = 0;
  virtual void run(const SheetPlan& plan, const BackendJob& job, const Rect& output) = 0;
};

// The vector loops on the host's threads. Each kind of plan has its part in its folder's on_cpu.cc.
class CpuBackend final : public Backend {
 public:
  void run(const BlurPlan& plan, const BackendJob& job, const Rect& output) override;
  void run(const FocusPlan& plan, const BackendJob& job, const Rect& output) override;
  void run(const SheetPlan& plan, const BackendJob& job, const Rect& output) override;
};

}  // namespace incgauss
