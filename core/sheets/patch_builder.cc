#include "core/sheets/patch_builder.h"

#include "core/patches/patch_maker.h"

namespace incgauss {
namespace {

std::vector<Span> places_of_patches(const Ladder& ladder, const std::vector<Span>& cells,
                                    int level) {
  std::vector<Span> places;
  for (const Span cell : cells) {
    const Coord begin = places.empty() ? 0 : places.back().end;
    places.push_back({begin, begin + ladder.fed_by(cell, level).size()});
  }
  return places;
}

}  // namespace

PatchBuilder::PatchBuilder(Workbench& bench, const PatchScheme& scheme, const Rect& cells,
                           int level)
    : bench_(bench) {
  const auto columns = places_of_patches(scheme.x, split(cells.x, scheme.cell_width), level);
  for (const Span y : places_of_patches(scheme.y, split(cells.y, scheme.cell_height), level)) {
    for (const Span x : columns) cells_.push_back({{x, y}});
  }
}

void PatchBuilder::keep(Cell& cell, int number, Rows<const float> rows) const {
  const Coord width = cell.place.x.size();
  const Coord height = cell.place.y.size();
  // A plan leaves out what the whole block lacks, but most of its cells lack more.
  bool is_zero = cells_.size() > 1;
  for (Coord y = 0; is_zero && y < height; ++y)
    is_zero = std::all_of(rows[y], rows[y] + width, [](float sample) { return sample == 0; });
  if (is_zero) return;
  cell.starts.resize(std::max<std::size_t>(cell.starts.size(), number + 1), -1);
  cell.starts[number] = std::ssize(cell.samples) / width;
  for (Coord y = 0; y < height; ++y)
    cell.samples.insert(cell.samples.end(), rows[y], rows[y] + width);
}

void PatchBuilder::add(int number, const Sheet& sheet) {
  sheet_count_ = std::max(sheet_count_, number + 1);
  bench_.download(sheet, [this, number](Rows<const float> rows) {
    for (Cell& cell : cells_) keep(cell, number, rows.from(cell.place.y.begin, cell.place.x.begin));
  });
}

void PatchBuilder::add_shared(int number, int key, const Sheet& sheet) {
  const auto [first, is_new] = first_of_key_.emplace(key, number);
  if (is_new) return add(number, sheet);
  sheet_count_ = std::max(sheet_count_, number + 1);
  same_as_[number] = first->second;
}

std::shared_ptr<const Patch> PatchBuilder::patch_of(std::size_t cell) const {
  const auto& [place, starts, samples] = cells_[cell];
  const Coord width = place.x.size();
  const auto patch = std::make_shared<Patch>(Rows<const float>{samples.data(), width}, width,
                                             std::ssize(samples) / width);
  patch->starts = starts;
  patch->starts.resize(sheet_count_, -1);
  for (const auto& [number, first] : same_as_) patch->starts[number] = patch->starts[first];
  return patch;
}

std::vector<CellBlock> blocks_of(std::span<PatchOrder> orders, Coord side) {
  std::vector<CellBlock> blocks;
  const auto fits = [&](const Rect& cells) { return cells.x.size() <= side; };
  for (const std::span<PatchOrder> run : runs_of(orders, fits)) {
    const Rect row = hull(run.front().cell, run.back().cell);
    const auto has_room_below = [&](const CellBlock& block) {
      return block.rect.x == row.x && block.rect.y.end == row.y.begin &&
             row.y.end - block.rect.y.begin <= side;
    };
    auto above = side > 0 ? std::ranges::find_if(blocks, has_room_below) : blocks.end();
    if (above == blocks.end()) above = blocks.emplace(blocks.end());
    above->rect = hull(above->rect, row);
    for (PatchOrder& order : run) above->orders.push_back(&order);
  }
  return blocks;
}

}  // namespace incgauss
