#include "core/patches/patch_cache.h"

#include <algorithm>

namespace incgauss {

void PatchCache::set_budget(std::size_t bytes) {
  const std::lock_guard lock(mutex_);
  budget_ = bytes;
  if (bytes == 0) drop_all();
}

std::uint64_t PatchCache::begin(const PatchScheme& scheme) {
  const std::lock_guard lock(mutex_);
  const bool agrees = scheme_ && scheme_->agrees_with(scheme);
  if (!agrees) drop_all();
  if (!agrees || scheme.top() > scheme_->top()) scheme_ = scheme;
  return epoch_;
}

Patches PatchCache::find(const PatchScheme& scheme, const Cells& cells) const {
  Patches patches(cells.size());
  const std::lock_guard lock(mutex_);
  if (!scheme_ || !scheme_->agrees_with(scheme)) return patches;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const auto known = index_.find(key_of(cells.level, cells[i]));
    if (known != index_.end()) patches[i] = known->second->patch;
  }
  return patches;
}

void PatchCache::store(const std::vector<Entry>& entries, std::size_t in_use, std::uint64_t epoch) {
  const std::lock_guard lock(mutex_);
  if (epoch != epoch_) return;
  for (const Entry& entry : entries) {
    const Key key = key_of(entry.level, entry.cell);
    if (const auto known = index_.find(key); known != index_.end()) {
      entries_.splice(entries_.begin(), entries_, known->second);
      continue;
    }
    // In this order, a failed allocation leaves the list and the index in step.
    std::list<Entry> added{entry};
    index_.emplace(key, added.begin());
    entries_.splice(entries_.begin(), added);
    bytes_ += entry.patch->bytes();
  }
  if (bytes_ > budget_) trim(in_use);
}

// A chunk's own large patches can fill the budget. If they pushed out the small ones, each chunk
// would shrink its far surroundings again, and the time would grow with the square of the area.
void PatchCache::trim(std::size_t in_use) {
  std::vector<Position> unused;  // the oldest first
  for (auto entry = entries_.end(); unused.size() + in_use < entries_.size();)
    unused.push_back(--entry);
  std::ranges::stable_sort(unused, {}, [](Position entry) { return entry->level; });
  std::size_t unused_bytes = 0;
  for (const Position entry : unused) unused_bytes += entry->patch->bytes();
  for (const Position entry : unused) {
    const bool is_spared = entry->level >= kFirstSmallLevel && unused_bytes <= budget_ / 4 * 3;
    if (bytes_ <= budget_ || is_spared) return;
    unused_bytes -= entry->patch->bytes();
    drop(entry);
  }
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
  index_.erase(key_of(entry->level, entry->cell));
  return entries_.erase(entry);
}

void PatchCache::drop_all() {
  ++epoch_;
  index_.clear();
  entries_.clear();
  bytes_ = 0;
}

}  // namespace incgauss
