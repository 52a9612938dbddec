// GEGL's buffers and threads, as core sees them.
#pragma once

#include "glue/gegl_types.h"

namespace incgauss {

// In both, coordinates are those of the mipmap `level`, and `format` is a working format.
class BufferSource final : public Source {
 public:
  BufferSource(GeglBuffer* buffer, const Babl* format, int level)
      : buffer_(buffer), format_(format), level_(level) {}

  void read(const Rect& rect, const Visitor& visit) const override;

 private:
  GeglBuffer* buffer_;
  const Babl* format_;
  int level_;
};

class BufferSink final : public Sink {
 public:
  BufferSink(GeglBuffer* buffer, const Babl* format, int level);

  void write(const Rect& rect, const Visitor& fill) const override;

 private:
  GeglBuffer* buffer_;
  const Babl* format_;
  int level_;
  gint tile_width_ = 0;
  gint tile_height_ = 0;
  gint shift_x_ = 0;
  gint shift_y_ = 0;
};

class GeglExecutor final : public Executor {
 public:
  [[nodiscard]] int threads() const override;
  void run(std::size_t count, const std::function<void(std::size_t)>& task) const override;
};

}  // namespace incgauss
