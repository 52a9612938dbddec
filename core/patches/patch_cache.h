// Keeps patches between chunks, so that no chunk reads and shrinks its surroundings again.
#pragma once

#include <cstdint>
#include <list>
#include <map>
#include <mutex>
#include <optional>
#include <tuple>

#include "core/patches/patch.h"

namespace incgauss {

// Safe to call from any thread. The owner reports every change of the input to invalidate().
class PatchCache {
 public:
  // Holds what a 4K view needs of RGBA, on a grid of 4 x 4.
  static constexpr std::size_t kDefaultBudget = std::size_t{16} << 20;

  using Key = std::tuple<int, Coord, Coord>;
  static Key key_of(int level, const Rect& cell) { return {level, cell.y.begin, cell.x.begin}; }

  struct Entry {
    int level;
    Rect cell;
    std::shared_ptr<const Patch> patch;
  };

  explicit PatchCache(std::size_t budget_bytes = kDefaultBudget) : budget_(budget_bytes) {}

  // With 0, it forgets everything.
  void set_budget(std::size_t bytes);

  // Forgets everything if `scheme` disagrees with the last one. Returns the epoch, for store().
  std::uint64_t begin(const PatchScheme& scheme);

  // Finds nothing once the scheme has changed.
  [[nodiscard]] Patches find(const PatchScheme& scheme, const Cells& cells) const;

  // Does nothing if the input has changed since begin(). To stay within the budget it drops the
  // oldest patches of the finest level first. The last `in_use` of `entries` always stay, since the
  // next chunk needs most of them. So do small patches, up to three quarters of the budget.
  void store(const std::vector<Entry>& entries, std::size_t in_use, std::uint64_t epoch);

  void invalidate(const Rect& changed);
  void clear();

  [[nodiscard]] std::size_t bytes() const;

 private:
  using Position = std::list<Entry>::iterator;

  Position drop(Position entry);
  void trim(std::size_t in_use);
  void drop_all();

  std::size_t budget_;
  mutable std::mutex mutex_;
  std::optional<PatchScheme> scheme_;
  std::list<Entry> entries_;  // last used first
  std::map<Key, Position> index_;
  std::size_t bytes_ = 0;
  std::uint64_t epoch_ = 0;
};

}  // namespace incgauss
