// Keeps the lights of cells between chunks, so that no chunk searches its surroundings again.
#pragma once

#include <map>
#include <mutex>

#include "core/lens/lights.h"

namespace incgauss {

// Safe to call from any thread.
class LightCache {
 public:
  using Key = std::pair<Coord, Coord>;
  using Entry = std::shared_ptr<const CellLights>;
  using Entries = std::map<Key, Entry>;

  static Key key_of(const Rect& cell) { return {cell.y.begin, cell.x.begin}; }

  // Null if the cell is missing.
  [[nodiscard]] Entry find(const Rect& cell) const {
    const std::lock_guard lock(mutex_);
    const auto known = entries_.find(key_of(cell));
    return known != entries_.end() ? known->second : nullptr;
  }

  // Ask before the pixels are read, and pass it to keep().
  [[nodiscard]] std::uint64_t epoch() const {
    const std::lock_guard lock(mutex_);
    return epoch_;
  }

  // Does nothing if the input has changed since `epoch`. Over its budget, it keeps only these.
  void keep(const Entries& in_use, std::uint64_t epoch) {
    const std::lock_guard lock(mutex_);
    if (epoch != epoch_) return;
    std::size_t bytes = 0;
    for (const auto& [corner, entry] : entries_) bytes += entry->bytes();
    if (bytes > kBudget) entries_.clear();
    entries_.insert(in_use.begin(), in_use.end());
  }

  void forget(const Rect& changed) {
    const std::lock_guard lock(mutex_);
    ++epoch_;
    std::erase_if(entries_, [&](const auto& entry) {
      return !intersect(entry.second->cell, changed).empty();
    });
  }

 private:
  static constexpr std::size_t kBudget = std::size_t{24} << 20;

  mutable std::mutex mutex_;
  Entries entries_;
  std::uint64_t epoch_ = 0;
};

}  // namespace incgauss
