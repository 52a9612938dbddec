// GEGL's buffers and threads, as core sees them.
#pragma once

#include <optional>

#include "glue/gegl_types.h"

namespace incgauss {

// A buffer, to be used in a working format at one mipmap level, in that level's coordinates.
struct BufferView {
  BufferView(GeglBuffer* viewed, const Babl* working, int mipmap_level);

  // The parts of `rect` in each tile, row by row.
  [[nodiscard]] std::vector<Rect> pieces(const Rect& rect) const;

  // The whole tile that holds `piece`, if its memory can be used directly.
  [[nodiscard]] std::optional<Rect> tile_of(const Rect& piece) const;

  GeglBuffer* buffer;
  const Babl* format;
  int level;
  int channels;
  Rect first_tile;
  Rect abyss;
};

class BufferSource final : public Source {
 public:
  explicit BufferSource(const BufferView& view) : view_(view) {}

  void read(const Rect& rect, const Visitor& visit) const override;

 private:
  BufferView view_;
};

class BufferSink final : public Sink {
 public:
  explicit BufferSink(const BufferView& view) : view_(view) {}

  void write(const Rect& rect, const Visitor& fill) const override;

 private:
  BufferView view_;
};

class GeglExecutor final : public Executor {
 public:
  [[nodiscard]] int threads() const override;
  void run(std::size_t count, const std::function<void(std::size_t)>& task) const override;
};

}  // namespace incgauss
