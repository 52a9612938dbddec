#include "plugin/gegl/buffers.h"

#include <cmath>
#include <memory>
#include <tuple>

#include "core/plane.h"
#include "core/task_queue.h"

namespace incgauss {
namespace {

gint stride_in_bytes(const Plane& plane) {
  return static_cast<gint>(plane.rows().stride * Coord{sizeof(float)});
}

// Lends out the tiles' own memory where the format matches: whole tiles at once, others row by row.
template <typename Visitor>
void visit_tiles(GeglBuffer* buffer, const Rect& rect, const Babl* format, GeglAccessMode access,
                 const Visitor& visit) {
  const GeglRectangle area = to_gegl(rect);
  const Coord channels = babl_format_get_n_components(format);
  std::unique_ptr<GeglBufferIterator, decltype(&gegl_buffer_iterator_stop)> tiles(
      gegl_buffer_iterator_new(buffer, &area, 0, format, access, GEGL_ABYSS_NONE, 1),
      gegl_buffer_iterator_stop);
  while (gegl_buffer_iterator_next(tiles.get()) != FALSE) {
    const GeglBufferIteratorItem& item = *static_cast<GeglBufferIteratorItem*>(tiles->items);
    visit(from_gegl(item.roi),
          Rows<float>{static_cast<float*>(item.data), item.roi.width * channels});
  }
  std::ignore = tiles.release();  // an iterator that has reached its end has freed itself
}

}  // namespace

void BufferSource::read(const Rect& rect, const Visitor& visit) const {
  if (level_ == 0) {
    visit_tiles(buffer_, rect, format_, GEGL_ACCESS_READ, visit);
    return;
  }
  const GeglRectangle area = to_gegl(rect);
  const Plane copy(rect.x.size() * babl_format_get_n_components(format_), rect.y.size());
  gegl_buffer_get(buffer_, &area, std::ldexp(1, -level_), format_, copy[0], stride_in_bytes(copy),
                  GEGL_ABYSS_NONE);
  visit(rect, copy.rows());
}

BufferSink::BufferSink(GeglBuffer* buffer, const Babl* format, int level)
    : buffer_(buffer), format_(format), level_(level) {
  g_object_get(buffer, "tile-width", &tile_width_, "tile-height", &tile_height_, "shift-x",
               &shift_x_, "shift-y", &shift_y_, nullptr);
}

void BufferSink::write(const Rect& rect, const Visitor& fill) const {
  for (const Span y : split(rect.y, tile_height_, -shift_y_)) {
    for (const Span x : split(rect.x, tile_width_, -shift_x_)) {
      if (level_ == 0 && x.size() == tile_width_ && y.size() == tile_height_) {
        visit_tiles(buffer_, {x, y}, format_, GEGL_ACCESS_WRITE, fill);
        continue;
      }
      // The iterator would hand out part of a tile row by row, and core works on groups of rows.
      const GeglRectangle area = to_gegl({x, y});
      const Plane copy(x.size() * babl_format_get_n_components(format_), y.size());
      fill({x, y}, copy.rows());
      gegl_buffer_set(buffer_, &area, level_, format_, copy[0], stride_in_bytes(copy));
    }
  }
}

int GeglExecutor::threads() const {
  gint threads = 1;
  g_object_get(gegl_config(), "threads", &threads, nullptr);
  return std::max(threads, 1);
}

void GeglExecutor::run(std::size_t count, const std::function<void(std::size_t)>& task) const {
  TaskQueue queue(count, task);
  gegl_parallel_distribute(
      static_cast<gint>(std::min<std::size_t>(count, G_MAXINT)),
      [](gint, gint, gpointer shared) { static_cast<TaskQueue*>(shared)->work(); }, &queue);
  queue.rethrow_failure();
}

}  // namespace incgauss
