#include "core/patches/patch_cache.h"

#include "core/uniform/regions.h"

namespace incgauss {
namespace {

Coord key_of(const Rect& cell) {
  constexpr Coord kCellsPerRow = Coord{1} << 32;
  return (floor_div(cell.y.begin, kCellHeight) * kCellsPerRow) +
         floor_div(cell.x.begin, kCellWidth);
}

}  // namespace

Cells::Cells(const Plan& plan, const Rect& output)
    : columns(cells_reaching(plan.x, output.x, kCellWidth)),
      rows(cells_reaching(plan.y, output.y, kCellHeight)) {}

PatchCache::Found PatchCache::find(const Plan& plan, const Cells& cells) {
  const Recipe recipe{plan.x.grid, plan.y.grid, plan.layout, plan.light};
  const std::lock_guard lock(mutex_);
  if (recipe_ != recipe) {
    drop_all();
    recipe_ = recipe;
  }
  Found found{Patches(cells.size()), epoch_};
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const auto known = index_.find(key_of(cells[i]));
    if (known != index_.end()) found.patches[i] = known->second->patch;
  }
  return found;
}

void PatchCache::store(const Cells& cells, const Found& found) {
  const std::lock_guard lock(mutex_);
  if (found.epoch != epoch_) return;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (const auto known = index_.find(key_of(cells[i])); known != index_.end()) {
      entries_.splice(entries_.begin(), entries_, known->second);
      continue;
    }
    // In this order, a failed allocation leaves the list and the index in step.
    std::list<Entry> entry{{cells[i], found.patches[i]}};
    index_.emplace(key_of(cells[i]), entry.begin());
    entries_.splice(entries_.begin(), entry);
    bytes_ += found.patches[i]->bytes();
  }
  while (bytes_ > budget_ && entries_.size() > cells.size()) drop(std::prev(entries_.end()));
}

void PatchCache::invalidate(const Rect& changed) {
  const std::lock_guard lock(mutex_);
  ++epoch_;
  for (auto entry = entries_.begin(); entry != entries_.end();) {
    entry = intersect(entry->cell, changed).empty() ? std::next(entry) : drop(entry);
  }
}

void PatchCache::clear() {
  const std::lock_guard lock(mutex_);
  drop_all();
}

std::size_t PatchCache::bytes() const {
  const std::lock_guard lock(mutex_);
  return bytes_;
}

PatchCache::Position PatchCache::drop(Position entry) {
  bytes_ -= entry->patch->bytes();
  index_.erase(key_of(entry->cell));
  return entries_.erase(entry);
}

void PatchCache::drop_all() {
  ++epoch_;
  index_.clear();
  entries_.clear();
  bytes_ = 0;
}

}  // namespace incgauss
