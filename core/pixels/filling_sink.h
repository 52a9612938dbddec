// fill-alpha: whatever the blur has reached becomes opaque.
#pragma once

#include <memory>

#include "core/pixels/pixels.h"

namespace incgauss {

// `sink` takes floats with alpha.
class FillingSink final : public Sink {
 public:
  explicit FillingSink(std::unique_ptr<Sink> sink) : sink_(std::move(sink)) {}

  [[nodiscard]] const Format& format() const override { return sink_->format(); }
  void write(const Rect& rect, const Visitor& fill) const override;

 private:
  std::unique_ptr<Sink> sink_;
};

}  // namespace incgauss
