// What one cell of the input adds to one level of the shrunk image.
//
// The patches of neighbouring cells overlap, and the level is their sum. So a pixel is read only
// once, and a change spoils only the patches of its own cell.
#pragma once

#include <functional>
#include <memory>

#include "core/base/plane.h"
#include "core/patches/ladder.h"
#include "core/pixels/pixel_rules.h"

namespace incgauss {

class Patch {
 public:
  // The vector loops may overrun its last row, as a plane's.
  Patch(Coord width, Coord height)
      : width_(width),
        bytes_(width * height * sizeof(float)),
        samples_(new float[(width * height) + Plane::kOverrun]) {}
  Patch(Rows<const float> samples, Coord width, Coord height) : Patch(width, height) {
    set_rows({0, height}, samples);
  }

  void set_rows(Span rows, Rows<const float> samples) {
    copy_rows(samples, Rows<float>{samples_.get(), width_}.from(rows.begin), width_, rows.size());
  }

  // Starts at the first of the samples that the cell feeds.
  [[nodiscard]] Rows<const float> rows(int sheet = 0) const {
    return Rows<const float>{samples_.get(), width_}.from(starts[sheet]);
  }
  [[nodiscard]] bool has(int sheet) const {
    return sheet < std::ssize(starts) && starts[sheet] >= 0;
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  // A stack's patch holds several sheets, one below the other. Each has its first row here, or -1.
  std::vector<Coord> starts{0};

 private:
  Coord width_;
  std::size_t bytes_;
  std::unique_ptr<float[]> samples_;
};

// Null where one is missing.
using Patches = std::vector<std::shared_ptr<const Patch>>;

// From this level on, patches cost little to keep.
inline constexpr int kFirstSmallLevel = 3;

// All that patches depend on, besides the pixels.
struct PatchScheme {
  Ladder x;
  Ladder y;
  Coord cell_width;
  Coord cell_height;
  Layout layout;
  Light light;
  std::optional<OwnSettings> made_with;  // the settings that a stack's sheets depend on

  [[nodiscard]] int top() const { return x.top(); }

  // While a cell is at hand, its patches from this level on are made ahead of need. That spares
  // the next chunk from reading it again. A tall stack has too many of them to keep all.
  [[nodiscard]] int first_level_made_ahead() const {
    return made_with ? std::max(kFirstSmallLevel, top() - 2) : kFirstSmallLevel;
  }

  [[nodiscard]] bool agrees_with(const PatchScheme& other) const {
    return x.agrees_with(other.x) && y.agrees_with(other.y) && layout == other.layout &&
           light == other.light && made_with == other.made_with;
  }
};

// The cells whose pixels have an effect on one level within some area.
struct Cells {
  // `reached` may lie anywhere.
  Cells(const PatchScheme& scheme, int of_level, const Rect& reached)
      : level(of_level),
        columns(scheme.x.samples(0).cells_showing_in(reached.x, scheme.cell_width)),
        rows(scheme.y.samples(0).cells_showing_in(reached.y, scheme.cell_height)) {}

  [[nodiscard]] std::size_t size() const { return columns.size() * rows.size(); }
  [[nodiscard]] Rect operator[](std::size_t index) const {
    return {columns[index % columns.size()], rows[index / columns.size()]};
  }

  int level;
  std::vector<Span> columns;
  std::vector<Span> rows;
};

// Asks for a cell's patches from one level to the top.
struct PatchOrder {
  Rect cell;
  int first_level;
  Patches patches;     // by level, once they are made
  int last_level = 0;  // those above it may be left out
};

}  // namespace incgauss
