// Provides the patches of one render: from the cache if it has them, or else newly made.
#pragma once

#include "core/patches/patch_cache.h"

namespace incgauss {

class PatchSupply {
 public:
  // Fills in the patches of each order.
  using Maker = std::function<void(std::span<PatchOrder>)>;

  // Holds on to what the cache has of `all`. The host was told that it need not provide their
  // input, so they must outlive whatever this render pushes out of the cache.
  PatchSupply(const PatchScheme& scheme, const std::vector<Cells>& all, PatchCache& cache);

  // The input that the other patches will be made from.
  [[nodiscard]] Rect missing(int first_level = 1) const;

  // For each of `wanted`, which lie within `all`.
  std::vector<Patches> get(const std::vector<Cells>& wanted, const Maker& make);

 private:
  const PatchScheme& scheme_;
  PatchCache& cache_;
  std::uint64_t epoch_;
  std::map<PatchCache::Key, std::shared_ptr<const Patch>> promised_;
  std::vector<Rect> missing_;  // by level
};

}  // namespace incgauss
