// Keeps patches between chunks, so that no chunk reads and shrinks its surroundings again.
#pragma once

#include <cstdint>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <unordered_map>

#include "core/patches/patch.h"

namespace incgauss {

// The cells whose pixels have an effect on some output.
struct Cells {
  std::vector<Span> columns;
  std::vector<Span> rows;

  Cells(const Plan& plan, const Rect& output);

  [[nodiscard]] std::size_t size() const { return columns.size() * rows.size(); }
  [[nodiscard]] Rect operator[](std::size_t index) const {
    return {columns[index % columns.size()], rows[index / columns.size()]};
  }
};

// One for each cell, and null where it is missing.
using Patches = std::vector<std::shared_ptr<const Patch>>;

// Safe to call from any thread. The owner reports every change of the input to invalidate().
class PatchCache {
 public:
  static constexpr std::size_t kDefaultBudget = std::size_t{24} << 20;

  struct Found {
    Patches patches;
    std::uint64_t epoch;  // for store()
  };

  explicit PatchCache(std::size_t budget_bytes = kDefaultBudget) : budget_(budget_bytes) {}

  // Forgets everything first if `plan` shrinks in another way than the last one did.
  Found find(const Plan& plan, const Cells& cells);

  // Does nothing if the input has changed since find(). Drops the patches that were used longest
  // ago to stay within the budget, but never those of `cells`: the next chunk needs most of them.
  void store(const Cells& cells, const Found& found);

  void invalidate(const Rect& changed);
  void clear();

  [[nodiscard]] std::size_t bytes() const;

 private:
  // All that a patch depends on, besides the pixels. Sigma is not part of it.
  struct Recipe {
    Grid x;
    Grid y;
    Layout layout;
    Light light;
    bool operator==(const Recipe&) const = default;
  };

  struct Entry {
    Rect cell;
    std::shared_ptr<const Patch> patch;
  };
  using Position = std::list<Entry>::iterator;

  Position drop(Position entry);
  void drop_all();

  std::size_t budget_;
  mutable std::mutex mutex_;
  std::optional<Recipe> recipe_;
  std::list<Entry> entries_;  // last used first
  std::unordered_map<Coord, Position> index_;
  std::size_t bytes_ = 0;
  std::uint64_t epoch_ = 0;
};

}  // namespace incgauss
