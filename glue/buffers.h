// GEGL's buffers and threads, as core sees them.
#pragma once

#include <optional>

#include "glue/gegl_types.h"

namespace incgauss {

// A buffer, to be used in one format at one mipmap level, in that level's coordinates.
struct BufferView {
  BufferView(GeglBuffer* viewed, PixelFormat as, int mipmap_level);

  // The parts of `rect` in each tile, row by row.
  [[nodiscard]] std::vector<Rect> pieces(const Rect& rect) const;

  // The whole tile that holds `piece`, if its memory can be used directly.
  [[nodiscard]] std::optional<Rect> tile_of(const Rect& piece) const;

  GeglBuffer* buffer;
  PixelFormat format;
  int level;
  int pixel_bytes;
  Rect first_tile;
  Rect abyss;
};

class BufferSource final : public Source {
 public:
  BufferSource(GeglBuffer* buffer, const PixelFormat& format, int level = 0)
      : view_(buffer, format, level) {}

  const Format& format() const override { return view_.format.core; }
  void read(const Rect& rect, const Visitor& visit) const override;

 private:
  BufferView view_;
};

// For maps and selections, whatever their curve. Null stays null.
std::unique_ptr<Source> stored_values(GeglBuffer* buffer, int level = 0);

class BufferSink final : public Sink {
 public:
  BufferSink(GeglBuffer* buffer, const PixelFormat& format, int level = 0)
      : view_(buffer, format, level) {}

  const Format& format() const override { return view_.format.core; }
  void write(const Rect& rect, const Visitor& fill) const override;

 private:
  BufferView view_;
};

class GeglExecutor final : public Executor {
 public:
  int threads() const override;
  void run(std::size_t count, const std::function<void(std::size_t)>& task) const override;
};

}  // namespace incgauss
