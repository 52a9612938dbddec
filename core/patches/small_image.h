// The shrunk input, summed from patches as it is read.
#pragma once

#include "core/patches/patch_cache.h"

namespace incgauss {

class SmallImage final : public Field {
 public:
  // Samples that other cells feed come out incomplete; the output of `cells` gives them no weight.
  SmallImage(const Plan& plan, const Cells& cells, const Patches& patches);

 private:
  // Consecutive samples that come from one row or column of cells.
  struct Run {
    std::size_t cell;
    Coord offset;  // in the patch
    Span samples;
  };

  static std::vector<Run> runs_of(const Grid& grid, const std::vector<Span>& cells);
  static std::vector<Run> clipped(const std::vector<Run>& runs, Span samples);

  void read_inside(const Rect& rect, Rows<float> to) const override;
  void start_with_fill(const Rect& rect, Rows<float> to) const;

  const Plan& plan_;
  const Patches& patches_;
  std::size_t cells_per_row_;
  std::vector<Run> x_runs_;
  std::vector<Run> y_runs_;
};

}  // namespace incgauss
