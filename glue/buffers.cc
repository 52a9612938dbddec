#include "glue/buffers.h"

#include <cmath>
#include <memory>

#include "core/base/plane.h"
#include "core/base/platform.h"
#include "core/pixels/task_queue.h"

namespace incgauss {
namespace {

// One tile's own memory, locked while this lives. GEGL lends part of a tile only row by row.
class LockedTile {
 public:
  LockedTile(const BufferView& view, const Rect& tile, GeglAccessMode access)
      : stride_(tile.x.size() * view.pixel_bytes) {
    const GeglRectangle area = to_gegl(tile);
    iterator_.reset(gegl_buffer_iterator_new(view.buffer, &area, 0, view.format.babl, access,
                                             GEGL_ABYSS_NONE, 1));
    gegl_buffer_iterator_next(iterator_.get());
  }

  [[nodiscard]] Rows<std::byte> rows() const {
    return {static_cast<std::byte*>(static_cast<GeglBufferIteratorItem*>(iterator_->items)->data),
            stride_};
  }

 private:
  Coord stride_;
  Owned<GeglBufferIterator, gegl_buffer_iterator_stop> iterator_;
};

}  // namespace

BufferView::BufferView(GeglBuffer* viewed, PixelFormat as, int mipmap_level)
    : buffer(viewed),
      format(std::move(as)),
      level(mipmap_level),
      pixel_bytes(format.core.pixel_bytes()),
      abyss(from_gegl(*gegl_buffer_get_abyss(viewed))) {
  GeglRectangle tile;
  g_object_get(buffer, "tile-width", &tile.width, "tile-height", &tile.height, "shift-x", &tile.x,
               "shift-y", &tile.y, nullptr);
  first_tile = from_gegl({-tile.x, -tile.y, tile.width, tile.height});
  // GEGL's own OpenCL may still hold pixels on its device, and only one thread can fetch them
  // safely.
  gegl_buffer_flush_ext(buffer, nullptr);
}

std::vector<Rect> BufferView::pieces(const Rect& rect) const { return split(rect, first_tile); }

std::optional<Rect> BufferView::tile_of(const Rect& piece) const {
  const Rect tile{cell_at(piece.x.begin, first_tile.x), cell_at(piece.y.begin, first_tile.y)};
  const bool is_as_stored = level == 0 && gegl_buffer_get_format(buffer) == format.babl;
  return is_as_stored && intersect(tile, abyss) == tile ? std::optional(tile) : std::nullopt;
}

void BufferSource::read(const Rect& rect, const Visitor& visit) const {
  // Other pixels are copied and converted in portions that stay in the first-level cache.
  constexpr Coord kPortionBytes = 16384;
  const Coord portion = kPortionBytes / view_.pixel_bytes;
  std::optional<Plane> copy;
  for (const Rect& piece : view_.pieces(rect)) {
    if (const auto tile = view_.tile_of(piece)) {
      visit(
          piece,
          LockedTile(view_, *tile, GEGL_ACCESS_READ).rows().part(*tile, piece, view_.pixel_bytes));
      continue;
    }
    if (!copy) copy.emplace(kPortionBytes / sizeof(float), 1);
    const Coord width = std::min(piece.x.size(), portion);
    for (const Rect& part : split(
             piece, Rect{{0, width}, {0, portion / width}}.shifted(piece.x.begin, piece.y.begin))) {
      const GeglRectangle area = to_gegl(part);
      gegl_buffer_get(view_.buffer, &area, std::ldexp(1, -view_.level), view_.format.babl,
                      (*copy)[0], GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      visit(part, {copy->rows().as<std::byte>().data, part.x.size() * view_.pixel_bytes});
    }
  }
}

void BufferSink::write(const Rect& rect, const Visitor& fill) const {
  std::vector<Piece> pieces;
  std::vector<LockedTile> tiles;
  std::vector<std::pair<Piece, Plane>> copies;
  for (const Rect& piece : view_.pieces(rect)) {
    const Coord row_bytes = piece.x.size() * view_.pixel_bytes;
    // Locking a tile for writing discards what it holds.
    if (view_.tile_of(piece) == piece) {
      pieces.push_back({piece, tiles.emplace_back(view_, piece, GEGL_ACCESS_WRITE).rows()});
    } else {
      Plane copy(ceil_div(row_bytes * piece.y.size(), sizeof(float)), 1);
      pieces.push_back({piece, {copy.rows().as<std::byte>().data, row_bytes}});
      copies.emplace_back(pieces.back(), std::move(copy));
    }
  }
  // Fresh memory is faulted in at once, which is faster. GEGL hands out used memory first, so the
  // last tile tells whether any is fresh.
  const Coord height = view_.first_tile.y.size();
  if (!tiles.empty() && is_fresh(tiles.back().rows()[height / 2])) {
    for (const LockedTile& tile : tiles) prefault(tile.rows().data, tile.rows().stride * height);
  }
  fill(pieces);
  for (const auto& [piece, copy] : copies) {
    const GeglRectangle area = to_gegl(piece.rect);
    gegl_buffer_set(view_.buffer, &area, view_.level, view_.format.babl, copy[0],
                    GEGL_AUTO_ROWSTRIDE);
  }
}

int GeglExecutor::threads() const {
  gint threads = 1;
  g_object_get(gegl_config(), "threads", &threads, nullptr);
  return std::max(threads, 1);
}

void GeglExecutor::run(std::size_t count, const std::function<void(std::size_t)>& task) const {
  struct Work {
    TaskQueue queue;
    std::size_t threads;
  } work{{count, task}, std::min<std::size_t>(count, threads())};
  const auto take_part = [](gint, gint granted, gpointer shared) {
    auto& [queue, wanted] = *static_cast<Work*>(shared);
    // GEGL grants one thread to a caller that runs on its pool itself, as New from Visible does.
    // The rest of the pool then waits for this render, so the cores are free for threads of our
    // own.
    queue.work_with_helpers(granted == 1 ? wanted - 1 : 0);
  };
  if (count > 0) gegl_parallel_distribute(static_cast<gint>(work.threads), take_part, &work);
  work.queue.rethrow_failure();
}

std::unique_ptr<Source> stored_values(GeglBuffer* buffer, int level) {
  if (buffer == nullptr) return nullptr;
  return std::make_unique<BufferSource>(
      buffer, format_of_stored_values(gegl_buffer_get_format(buffer)), level);
}

}  // namespace incgauss
