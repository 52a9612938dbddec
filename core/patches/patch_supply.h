// Provides the patches of one render: from the cache if it has them, or else newly made.
#pragma once

#include "core/patches/patch_cache.h"

namespace incgauss {

class PatchSupply {
 public:
  // Fills in the patches of each order.
  using Maker = std::function<void(std::span<PatchOrder>)>;

  // Holds on to the patches of `all` that are in the cache. The host was told that it need not
  // provide their input, so they could not be made again if this render pushed them out.
  PatchSupply(const PatchScheme& scheme, const std::vector<Cells>& all, PatchCache& cache);

  // The input that the other patches will be made from.
  [[nodiscard]] Rect missing(int first_level = 1) const;

  // Whether the cache had any of a level's patches, and whether it lacked any.
  [[nodiscard]] bool has_some(int level) const;
  [[nodiscard]] bool lacks_some(int level) const { return !missing_[level].empty(); }

  // For each of `wanted`, which lie within `all`.
  std::vector<Patches> get(const std::vector<Cells>& wanted, const Maker& make);

 private:
  using PatchesByKey = std::map<PatchCache::Key, std::shared_ptr<const Patch>>;

  [[nodiscard]] Patches find(const Cells& cells) const;
  [[nodiscard]] std::vector<PatchOrder> orders_for(const std::vector<Cells>& wanted,
                                                   const std::vector<Patches>& found) const;

  const PatchScheme& scheme_;
  PatchCache& cache_;
  std::uint64_t epoch_;
  PatchesByKey promised_;
  std::vector<Rect> missing_;  // by level
};

}  // namespace incgauss
