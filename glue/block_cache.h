// Renders in large blocks for a host that asks for small tiles, and keeps the blocks until it has
// asked for the rest. A tile alone would get one thread, and pay for a margin of its own.
//
// GEGL's own cache cannot do this: it has no bound, and a brush stroke would redo a whole block.
// Safe to call from any thread.
#pragma once

#include <deque>
#include <functional>
#include <list>
#include <mutex>

#include "glue/gegl_types.h"

namespace incgauss {

class BlockCache {
 public:
  static constexpr std::size_t kMostBytes = std::size_t{128} << 20;

  // Renders a rectangle into a buffer.
  using Render = std::function<void(GeglBuffer*, const Rect&)>;

  explicit BlockCache(std::size_t most_bytes = kMostBytes) : most_bytes_(most_bytes) {}

  // Says what the operation makes. If that has changed, all blocks are dropped.
  void prepare(const Rect& output, const Babl* format);

  // The bounds of what serve() is going to render for this request. Empty if all of it is kept.
  Rect announce(const Rect& request);

  // Fills `request` of `to`.
  void serve(const Rect& request, GeglBuffer* to, const Render& render);

  // `change` is a part of the output.
  void invalidate(const Rect& change);
  void clear();

  [[nodiscard]] std::size_t bytes() const;

 private:
  // As wide as a host that goes row by row will soon need, and done in a few hundredths of a
  // second.
  static constexpr Rect kLargestBlock{{0, 8 * kTileWidth}, {0, 4 * kTileHeight}};

  struct Block {
    Rect rect;
    std::shared_ptr<GeglBuffer> pixels;
    Coord served = 0;  // pixels
  };

  struct Work {
    std::vector<Rect> parts;
    bool is_direct = false;  // then the one part is the request, and is not kept
  };

  Work work_for(const Rect& request);
  [[nodiscard]] std::vector<Rect> missing_of(const Rect& rect) const;
  [[nodiscard]] std::size_t bytes_of(const Rect& rect) const;
  void shrink_blocks_if_wasted(const Rect& request);
  void keep(Block block);
  void forget_all();

  const std::size_t most_bytes_;
  mutable std::mutex mutex_;
  Rect output_;
  const Babl* format_ = nullptr;
  Rect first_block_ = kLargestBlock;  // all others lie on its grid
  std::list<Block> blocks_;           // the last one used comes first
  std::deque<Rect> unserved_;  // blocks that had to go before the host had asked for all of them
  std::deque<Rect> changes_;   // the latest few, the last one first
  // The host renders our input right after announce(), so that input lacks these changes.
  Rect changed_since_announcement_;
};

}  // namespace incgauss
