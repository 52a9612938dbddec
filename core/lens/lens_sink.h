// Adds discs and grain to a blur's pixels on their way out, on the host, whichever backend has
// made them.
#pragma once

#include <mutex>

#include "core/lens/discs.h"
#include "core/lens/stamp.h"

namespace incgauss {

class LensSink final : public Sink {
 public:
  // It writes to the sink of `host`.
  LensSink(const Optics& optics, const HostPixels& host, std::vector<DiscGroup> discs,
           const Stamps& stamps, const Simd& simd);
  ~LensSink() override;

  const Format& format() const override { return format_; }
  void write(const Rect& rect, const Visitor& fill) const override;

 private:
  class Worker;

  std::unique_ptr<Worker> idle_worker() const;

  const Optics& optics_;
  HostPixels host_;
  std::vector<DiscGroup> discs_;
  const Stamps& stamps_;
  const Simd& simd_;
  Format format_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Worker>> idle_;  // kept, since fresh memory is slow to get
};

}  // namespace incgauss
