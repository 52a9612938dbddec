// Pixels in one plain array, for callers that have no tiles.
#pragma once

#include "core/pixels/pixels.h"

namespace incgauss {

// Borrows `data`, which holds the rows of `extent` without gaps.
class ArrayImage final : public Source, public Sink {
 public:
  ArrayImage(float* data, const Rect& extent, int channels)
      : rows_{data, extent.x.size() * channels}, extent_(extent), channels_(channels) {}

  void read(const Rect& rect, const Source::Visitor& visit) const override {
    visit(rect, rows_.part(extent_, rect, channels_));
  }

  void write(const Rect& rect, const Sink::Visitor& fill) const override {
    fill(std::array{Piece{rect, rows_.part(extent_, rect, channels_)}});
  }

 private:
  Rows<float> rows_;
  Rect extent_;
  int channels_;
};

class SerialExecutor final : public Executor {
 public:
  [[nodiscard]] int threads() const override { return 1; }

  void run(std::size_t count, const std::function<void(std::size_t)>& task) const override {
    for (std::size_t i = 0; i < count; ++i) task(i);
  }
};

}  // namespace incgauss
