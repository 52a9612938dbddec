#include "core/patches/patch_supply.h"

namespace incgauss {

PatchSupply::PatchSupply(const PatchScheme& scheme, const std::vector<Cells>& all,
                         PatchCache& cache)
    : scheme_(scheme),
      cache_(cache),
      epoch_(all.empty() ? 0 : cache.begin(scheme)),
      missing_(scheme.top() + 1) {
  for (const Cells& cells : all) {
    const Patches found = cache.find(scheme, cells);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (found[i]) {
        promised_.emplace(PatchCache::key_of(cells.level, cells[i]), found[i]);
      } else {
        missing_[cells.level] = hull(missing_[cells.level], cells[i]);
      }
    }
  }
}

Rect PatchSupply::missing(int first_level) const {
  Rect all;
  for (int level = first_level; level < std::ssize(missing_); ++level)
    all = hull(all, missing_[level]);
  return all;
}

bool PatchSupply::has_some(int level) const {
  return std::ranges::any_of(promised_,
                             [&](const auto& entry) { return std::get<0>(entry.first) == level; });
}

std::vector<Patches> PatchSupply::get(const std::vector<Cells>& wanted, const Maker& make) {
  std::vector<Patches> result;
  for (const Cells& cells : wanted) result.push_back(find(cells));
  std::vector<PatchOrder> orders = orders_for(wanted, result);
  if (!orders.empty()) make(orders);

  // The cache is given all new patches, and after them those that are in use.
  std::vector<PatchCache::Entry> entries;
  PatchesByKey made;
  for (const PatchOrder& order : orders) {
    for (int level = order.first_level; level <= scheme_.top(); ++level) {
      if (!order.patches[level]) continue;
      entries.push_back({level, order.cell, order.patches[level]});
      made[PatchCache::key_of(level, order.cell)] = order.patches[level];
    }
  }
  for (std::size_t w = 0; w < wanted.size(); ++w) {
    const Cells& cells = wanted[w];
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!result[w][i]) result[w][i] = made.at(PatchCache::key_of(cells.level, cells[i]));
      entries.push_back({cells.level, cells[i], result[w][i]});
    }
  }
  if (!entries.empty()) cache_.store(entries, entries.size() - made.size(), epoch_);
  return result;
}

Patches PatchSupply::find(const Cells& cells) const {
  Patches patches = cache_.find(scheme_, cells);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const auto promised = promised_.find(PatchCache::key_of(cells.level, cells[i]));
    if (!patches[i] && promised != promised_.end()) patches[i] = promised->second;
  }
  return patches;
}

// One order for each cell that lacks a patch on any level, row by row.
std::vector<PatchOrder> PatchSupply::orders_for(const std::vector<Cells>& wanted,
                                                const std::vector<Patches>& found) const {
  std::map<PatchCache::Key, PatchOrder> by_cell;
  for (std::size_t w = 0; w < wanted.size(); ++w) {
    const Cells& cells = wanted[w];
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (found[w][i]) continue;
      const PatchOrder fresh{cells[i], scheme_.first_level_made_ahead(),
                             Patches(scheme_.top() + 1)};
      PatchOrder& order = by_cell.emplace(PatchCache::key_of(0, cells[i]), fresh).first->second;
      order.first_level = std::min(order.first_level, cells.level);
      order.last_level = std::max(order.last_level, cells.level);
    }
  }
  std::vector<PatchOrder> orders;
  for (auto& [key, order] : by_cell) orders.push_back(std::move(order));
  return orders;
}

}  // namespace incgauss
