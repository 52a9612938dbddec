#include "core/patches/patch_cache.h"

namespace incgauss {

void PatchCache::set_budget(std::size_t bytes) {
  const std::lock_guard lock(mutex_);
  budget_ = bytes;
  if (bytes == 0) drop_all();
}

std::uint64_t PatchCache::begin(const Recipe& recipe) {
  const std::lock_guard lock(mutex_);
  const bool agrees = recipe_ && recipe_->agrees_with(recipe);
  if (!agrees) drop_all();
  if (!agrees || recipe.top() > recipe_->top()) recipe_ = recipe;
  return epoch_;
}

Patches PatchCache::find(const Recipe& recipe, const Cells& cells) const {
  Patches patches(cells.size());
  const std::lock_guard lock(mutex_);
  if (!recipe_ || !recipe_->agrees_with(recipe)) return patches;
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
  while (bytes_ > budget_ && entries_.size() > in_use) drop(std::prev(entries_.end()));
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
