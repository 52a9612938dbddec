// The CPU's quick way to the sums over tones, where they are blurred on a grid.
//
// With a sheet for each rung, a sample costs something on every rung, though it has a weight on
// only eight: its window. Here all rungs of one place of the grid lie side by side, as a knot. A
// sample adds its window to the knots around it, the knots are blurred, and it takes its window
// back out. Only the small grid then costs more for more rungs.
#pragma once

#include "core/sheets/rungs.h"
#include "core/sheets/workbench.h"

namespace incgauss {

class ToneGrid {
 public:
  // An empty grid over `rect`, with the rungs that `places` need. The workbench must be on the
  // host.
  ToneGrid(Workbench& bench, const Rungs& rungs, const Sheet& places, const Rect& rect);

  [[nodiscard]] Span rungs() const { return held_; }

  // Fills the grid with the weights of the places, times how much each counts.
  void shrink(const Sheet& places, const Sheet& counts, const Resampling& how);

  // Between one rung and a sheet over the same rectangle.
  void set(Coord rung, const Sheet& sheet);
  [[nodiscard]] Sheet sheet_of(Coord rung) const;

  // The grid loses the kernels' radii on all sides.
  void blur(const Kernel& x, const Kernel& y);

  // Makes W and D for each of the places.
  void gather(const Sheet& places, const Resampling& how, const Sheet& w, const Sheet& d) const;

 private:
  // Working memory for one row of samples.
  struct Windows {
    float* starts;  // the first rung of each sample's window, counted from the knot's first
    float* places;  // counted from that rung
    Rows<float> on;
  };

  [[nodiscard]] Rows<float> scratch(Coord width, Coord height) const;
  [[nodiscard]] Windows windows_for(Coord samples) const;
  void find_windows(const Windows& windows, float* places, Coord samples) const;
  [[nodiscard]] Coord depth() const { return held_.size(); }
  [[nodiscard]] Coord row_floats() const { return rect_.x.size() * depth(); }

  Workbench& bench_;
  const Simd& simd_;
  const Rungs& rungs_;
  Span held_;
  Rect rect_;
  Rows<float> knots_;  // a row of knots in each row
};

}  // namespace incgauss
