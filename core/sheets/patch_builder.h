// Collects the sheets that a plan makes of some cells, and cuts them into one patch for each cell.
#pragma once

#include <map>

#include "core/sheets/workbench.h"

namespace incgauss {

// Its sheets come from Resampling::into_patch(). One that is not added is 0.
class PatchBuilder : NonCopyable {
 public:
  PatchBuilder(Workbench& bench, const PatchScheme& scheme, const Rect& cells, int level);

  void add(int number, const Sheet& sheet);

  // Stores the sheet only the first time that `key` is given. Later numbers share its samples.
  void add_shared(int number, int key, const Sheet& sheet);

  // After the workbench's downloads. Cells count row by row.
  [[nodiscard]] std::shared_ptr<const Patch> patch_of(std::size_t cell) const;

 private:
  struct Cell {
    Rect place;  // in the sheets, from their corner
    std::vector<Coord> starts;
    std::vector<float> samples;
  };

  void keep(Cell& cell, int number, Rows<const float> rows) const;

  Workbench& bench_;
  std::vector<Cell> cells_;
  int sheet_count_ = 0;
  std::map<int, int> first_of_key_;
  std::map<int, int> same_as_;  // by the sheets' numbers
};

using PatchBuilders = std::map<int, PatchBuilder>;  // for each level that is wanted

// A rectangle of cells whose patches are made at once.
struct CellBlock {
  Rect rect;
  std::vector<PatchOrder*> orders;  // row by row
};

// Joins neighbouring cells, into squares of up to that side. The orders come row by row.
std::vector<CellBlock> blocks_of(std::span<PatchOrder> orders, Coord side);

}  // namespace incgauss
