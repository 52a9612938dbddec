// One level of the shrunk input, summed from patches as it is read.
#pragma once

#include <deque>

#include "core/patches/patch.h"
#include "core/pixels/extended_image.h"

namespace incgauss {

class SmallImage final : public ExtendedImage {
 public:
  // Samples that other cells also feed come out incomplete. They are too far from the output to
  // count.
  SmallImage(const PatchScheme& scheme, const Cells& cells, Patches patches, int channels,
             const Pixel& fill, const Simd& simd);

  [[nodiscard]] std::size_t sheet_count() const;

  // Of one sheet of a stack. `rect` lies inside.
  [[nodiscard]] bool has(int sheet, const Rect& rect) const;
  void sum(int sheet, const Rect& rect, Rows<float> to) const;

 private:
  // Consecutive samples that come from one row or column of cells.
  struct Run {
    std::size_t cell;
    Coord offset;  // in the patch
    Span samples;
  };

  static std::vector<Run> runs_of(const Ladder& ladder, int level, const std::vector<Span>& cells);
  static std::vector<Run> clipped(const std::vector<Run>& runs, Span samples);

  void start_with_fill(const Rect& rect, Rows<float> to) const;

  const PatchScheme& scheme_;
  const Simd& simd_;
  int level_;
  Patches patches_;
  std::size_t cells_per_row_;
  std::vector<Run> x_runs_;
  std::vector<Run> y_runs_;
};

// A small image for each of several levels.
class SmallImages {
 public:
  SmallImages(const PatchScheme& scheme, const PixelRules& rules, const std::vector<Cells>& cells,
              std::vector<Patches> patches, const Simd& simd)
      : by_level(scheme.top() + 1) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      by_level[cells[i].level] = &images_.emplace_back(scheme, cells[i], std::move(patches[i]),
                                                       rules.layout.channels(), rules.fill, simd);
    }
  }

  std::vector<const ExtendedImage*> by_level;  // null for the others

 private:
  std::deque<SmallImage> images_;
};

}  // namespace incgauss
