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

std::vector<Patches> PatchSupply::get(const std::vector<Cells>& wanted, const Maker& make) {
  std::vector<Patches> result;
  std::map<PatchCache::Key, PatchOrder> orders_by_cell;
  for (const Cells& cells : wanted) {
    Patches& patches = result.emplace_back(cache_.find(scheme_, cells));
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (patches[i]) continue;
      const auto promised = promised_.find(PatchCache::key_of(cells.level, cells[i]));
      if (promised != promised_.end()) {
        patches[i] = promised->second;
        continue;
      }
      PatchOrder& order =
          orders_by_cell
              .emplace(PatchCache::key_of(0, cells[i]), PatchOrder{cells[i], cells.level, {}})
              .first->second;
      order.first_level =
          std::min({order.first_level, cells.level, scheme_.first_level_made_ahead()});
      order.last_level = std::max(order.last_level, cells.level);
    }
  }

  std::vector<PatchOrder> orders;
  for (const auto& [key, order] : orders_by_cell) {
    orders.push_back(order);
    orders.back().patches.resize(scheme_.top() + 1);
  }
  if (!orders.empty()) make(orders);

  std::vector<PatchCache::Entry> entries;
  for (PatchOrder& order : orders) {
    for (int level = order.first_level; level <= scheme_.top(); ++level) {
      if (order.patches[level]) entries.push_back({level, order.cell, order.patches[level]});
    }
    orders_by_cell.at(PatchCache::key_of(0, order.cell)).patches = std::move(order.patches);
  }
  const std::size_t made = entries.size();
  for (std::size_t w = 0; w < wanted.size(); ++w) {
    const Cells& cells = wanted[w];
    for (std::size_t i = 0; i < cells.size(); ++i) {
      auto& patch = result[w][i];
      if (!patch) patch = orders_by_cell.at(PatchCache::key_of(0, cells[i])).patches[cells.level];
      entries.push_back({cells.level, cells[i], patch});
    }
  }
  if (!entries.empty()) cache_.store(entries, entries.size() - made, epoch_);
  return result;
}

}  // namespace incgauss
