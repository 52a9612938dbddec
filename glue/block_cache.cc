#include "glue/block_cache.h"

#include <numeric>
#include <utility>

namespace incgauss {
namespace {

constexpr Rect kTile{{0, kTileWidth}, {0, kTileHeight}};

// Every request looks through these lists, so they stay short.
constexpr std::size_t kLongestList = 128;

bool overlap(const Rect& a, const Rect& b) { return !intersect(a, b).empty(); }

Rect hull_of(const std::vector<Rect>& rects) {
  return std::accumulate(rects.begin(), rects.end(), Rect{},
                         [](const Rect& a, const Rect& b) { return hull(a, b); });
}

// All cells that `rect` touches, of the grid that `cell` is a cell of.
Rect in_whole_cells(const Rect& rect, const Rect& cell) {
  return {hull(cell_at(rect.x.begin, cell.x), cell_at(rect.x.end - 1, cell.x)),
          hull(cell_at(rect.y.begin, cell.y), cell_at(rect.y.end - 1, cell.y))};
}

void remember(std::deque<Rect>& list, const Rect& rect) {
  list.push_front(rect);
  if (list.size() > kLongestList) list.pop_back();
}

}  // namespace

void BlockCache::prepare(const Rect& output, const Babl* format) {
  const std::lock_guard lock(mutex_);
  if (output == output_ && format == format_) return;
  output_ = output;
  format_ = format;
  forget_all();
}

void BlockCache::clear() {
  const std::lock_guard lock(mutex_);
  forget_all();
}

void BlockCache::forget_all() {
  blocks_.clear();
  unserved_.clear();
  changes_.clear();
  first_block_ = kLargestBlock;
  changed_since_announcement_ = output_;
}

void BlockCache::invalidate(const Rect& change) {
  const std::lock_guard lock(mutex_);
  if (intersect(change, output_) == output_) return forget_all();
  blocks_.remove_if([&](const Block& block) { return overlap(block.rect, change); });
  remember(changes_, change);
  changed_since_announcement_ = hull(changed_since_announcement_, change);
}

std::size_t BlockCache::bytes_of(const Rect& rect) const {
  return static_cast<std::size_t>(in_whole_cells(rect, kTile).area()) *
         babl_format_get_bytes_per_pixel(format_);
}

std::size_t BlockCache::bytes() const {
  const std::lock_guard lock(mutex_);
  std::size_t sum = 0;
  for (const Block& block : blocks_) sum += bytes_of(block.rect);
  return sum;
}

std::vector<Rect> BlockCache::missing_of(const Rect& rect) const {
  std::vector<Rect> missing{rect};
  for (const Block& block : blocks_) {
    if (overlap(block.rect, rect)) missing = without(missing, block.rect);
  }
  return missing;
}

// A block was dropped before the host had asked for all of it, so the host's order of requests
// needs more blocks than fit. Flatter blocks are used up sooner. At worst they shrink to one tile.
void BlockCache::shrink_blocks_if_wasted(const Rect& request) {
  if (std::ranges::none_of(unserved_, [&](const Rect& rect) { return overlap(rect, request); }))
    return;
  unserved_.clear();
  if (first_block_.y.size() > kTileHeight) {
    first_block_.y.end /= 2;
  } else if (first_block_.x.size() > kTileWidth) {
    first_block_.x.end /= 2;
  }
}

BlockCache::Work BlockCache::work_for(const Rect& request) {
  if (request.empty()) return {};
  // A request that would fill over half of the cache bypasses it.
  if (std::cmp_greater(request.area(), most_bytes_ / 2 / babl_format_get_bytes_per_pixel(format_)))
    return {{request}, true};
  const Rect missing = hull_of(missing_of(request));
  if (missing.empty()) return {};
  shrink_blocks_if_wasted(missing);

  // A large request most often comes from the next filter: it is a block with a margin. If that
  // grew to whole blocks, each filter of a stack would add a ring of them.
  const bool is_small = 2 * request.area() < kLargestBlock.area();
  Rect wanted = intersect(in_whole_cells(missing, is_small ? first_block_ : kTile), output_);

  // Around a brush stroke, the host still has all that the stroke has not changed. It asks for a
  // little more than the change, since it rounds outwards.
  const auto stroke = std::ranges::find_if(
      changes_, [&](const Rect& change) { return overlap(change, request.grown(kTileWidth)); });
  if (stroke != changes_.end()) {
    wanted = hull(missing, intersect(wanted, *stroke));
    if (wanted == request) return {{request}, true};
  }

  constexpr std::size_t kMostParts = 4;
  const std::vector<Rect> parts = missing_of(wanted);
  return {parts.size() <= kMostParts ? parts : std::vector{hull_of(parts)}};
}

Rect BlockCache::announce(const Rect& request) {
  const std::lock_guard lock(mutex_);
  changed_since_announcement_ = {};
  return hull_of(work_for(intersect(request, output_)).parts);
}

void BlockCache::keep(Block block) {
  // A block is out of date if its part has changed since its input was rendered.
  if (overlap(block.rect, changed_since_announcement_)) return;
  blocks_.push_front(std::move(block));
  std::size_t sum = 0;
  for (const Block& each : blocks_) sum += bytes_of(each.rect);
  while (sum > most_bytes_ || blocks_.size() > kLongestList) {
    const Block& oldest = blocks_.back();
    if (oldest.served < oldest.rect.area()) remember(unserved_, oldest.rect);
    sum -= bytes_of(oldest.rect);
    blocks_.pop_back();
  }
}

void BlockCache::serve(const Rect& request, GeglBuffer* to, const Render& render) {
  std::unique_lock lock(mutex_);
  const Work work = work_for(intersect(request, output_));
  if (work.is_direct) {
    lock.unlock();
    return render(to, request);
  }
  std::vector<Block> sources;
  for (auto next = blocks_.begin(); next != blocks_.end();) {
    const auto block = next++;
    if (!overlap(block->rect, request)) continue;
    block->served += intersect(block->rect, request).area();
    sources.push_back(*block);
    blocks_.splice(blocks_.begin(), blocks_, block);
  }
  const Babl* format = format_;
  lock.unlock();

  for (const Rect& part : work.parts) {
    const GeglRectangle area = to_gegl(part);
    sources.push_back(
        {part, Ref<GeglBuffer>(gegl_buffer_new(&area, format)), intersect(part, request).area()});
    render(sources.back().pixels.get(), part);
    const std::lock_guard keeping(mutex_);
    keep(sources.back());
  }
  // GEGL shares whole tiles, so they are neither copied nor held twice.
  for (const Block& source : sources) {
    const GeglRectangle area = to_gegl(intersect(source.rect, request));
    if (area.width > 0) gegl_buffer_copy(source.pixels.get(), &area, GEGL_ABYSS_NONE, to, &area);
  }
}

}  // namespace incgauss
