// fill-alpha: whatever the blur has reached becomes opaque.
#pragma once

#include "core/pixels/only_selected.h"

namespace incgauss {

// `sink` takes floats with alpha.
class FillingSink final : public Sink {
 public:
  explicit FillingSink(std::unique_ptr<Sink> sink) : sink_(std::move(sink)) {}

  const Format& format() const override { return sink_->format(); }

  void write(const Rect& rect, const Visitor& fill) const override {
    const int channels = format().layout.channels();
    sink_->write(rect, [&](std::span<const Piece> pieces) {
      fill(pieces);
      for (const auto& [piece, rows] : pieces) {
        for (Coord y = 0; y < piece.y.size(); ++y) {
          float* row = rows.as<float>()[y];
          for (Coord at = channels - 1; at < piece.x.size() * channels; at += channels)
            row[at] = row[at] < kLeastWeight ? 0 : 1;
        }
      }
    });
  }

 private:
  std::unique_ptr<Sink> sink_;
};

}  // namespace incgauss
