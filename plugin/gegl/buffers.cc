#include "plugin/gegl/buffers.h"

#include <cmath>
#include <memory>

#include "core/pixels/plane.h"
#include "core/platform.h"
#include "core/task_queue.h"

namespace incgauss {
namespace {

gint stride_in_bytes(const Plane& plane) {
  return static_cast<gint>(plane.rows().stride * Coord{sizeof(float)});
}

// One tile's own memory, locked while this lives. GEGL lends part of a tile only row by row.
class LockedTile {
 public:
  LockedTile(const BufferView& view, const Rect& tile, GeglAccessMode access)
      : stride_(tile.x.size() * view.channels) {
    const GeglRectangle area = to_gegl(tile);
    iterator_.reset(
        gegl_buffer_iterator_new(view.buffer, &area, 0, view.format, access, GEGL_ABYSS_NONE, 1));
    gegl_buffer_iterator_next(iterator_.get());
  }

  [[nodiscard]] Rows<float> rows() const {
    return {static_cast<float*>(static_cast<GeglBufferIteratorItem*>(iterator_->items)->data),
            stride_};
  }

 private:
  Coord stride_;
  std::unique_ptr<GeglBufferIterator, decltype(&gegl_buffer_iterator_stop)> iterator_{
      nullptr, gegl_buffer_iterator_stop};
};

}  // namespace

BufferView::BufferView(GeglBuffer* viewed, const Babl* working, int mipmap_level)
    : buffer(viewed),
      format(working),
      level(mipmap_level),
      channels(babl_format_get_n_components(working)),
      abyss(from_gegl(*gegl_buffer_get_abyss(viewed))) {
  GeglRectangle tile;
  g_object_get(buffer, "tile-width", &tile.width, "tile-height", &tile.height, "shift-x", &tile.x,
               "shift-y", &tile.y, nullptr);
  first_tile = from_gegl({-tile.x, -tile.y, tile.width, tile.height});
}

std::vector<Rect> BufferView::pieces(const Rect& rect) const { return split(rect, first_tile); }

std::optional<Rect> BufferView::tile_of(const Rect& piece) const {
  const Rect tile{cell_at(piece.x.begin, first_tile.x), cell_at(piece.y.begin, first_tile.y)};
  const bool direct =
      level == 0 && gegl_buffer_get_format(buffer) == format && intersect(tile, abyss) == tile;
  return direct ? std::optional(tile) : std::nullopt;
}

void BufferSource::read(const Rect& rect, const Visitor& visit) const {
  // Other pixels are copied and converted in portions that stay in the first-level cache.
  constexpr Coord kPortion = 1024;
  std::optional<Plane> copy;
  for (const Rect& piece : view_.pieces(rect)) {
    if (const auto tile = view_.tile_of(piece)) {
      visit(piece,
            LockedTile(view_, *tile, GEGL_ACCESS_READ).rows().part(*tile, piece, view_.channels));
      continue;
    }
    if (!copy) copy.emplace(kPortion * view_.channels, 1);
    const Coord width = std::min(piece.x.size(), kPortion);
    for (const Rect& part : split(piece, {{piece.x.begin, piece.x.begin + width},
                                          {piece.y.begin, piece.y.begin + (kPortion / width)}})) {
      const GeglRectangle area = to_gegl(part);
      gegl_buffer_get(view_.buffer, &area, std::ldexp(1, -view_.level), view_.format, (*copy)[0],
                      GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      visit(part, {(*copy)[0], part.x.size() * view_.channels});
    }
  }
}

void BufferSink::write(const Rect& rect, const Visitor& fill) const {
  std::vector<Piece> pieces;
  std::vector<LockedTile> tiles;
  std::vector<std::pair<Rect, Plane>> copies;
  for (const Rect& piece : view_.pieces(rect)) {
    // Locking a tile for writing discards what it holds.
    if (view_.tile_of(piece) == piece) {
      pieces.push_back({piece, tiles.emplace_back(view_, piece, GEGL_ACCESS_WRITE).rows()});
      prefault(pieces.back().rows.data, piece.area() * view_.channels * sizeof(float));
    } else {
      copies.emplace_back(piece, Plane(piece.x.size() * view_.channels, piece.y.size()));
      pieces.push_back({piece, copies.back().second.rows()});
    }
  }
  fill(pieces);
  for (const auto& [piece, copy] : copies) {
    const GeglRectangle area = to_gegl(piece);
    gegl_buffer_set(view_.buffer, &area, view_.level, view_.format, copy[0], stride_in_bytes(copy));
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
