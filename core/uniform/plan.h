// Decides how a blur is computed. Every backend runs this plan, and every region follows from it.
#pragma once

#include <string>

#include "core/pixels/pixels.h"
#include "core/uniform/grid.h"
#include "core/uniform/kernel.h"

namespace incgauss {

// What the host's input is like.
struct Canvas {
  Rect extent;
  bool endless = false;  // then `extent` is merely as far as coordinates go
  Layout layout;
  Pixel black{0, 0, 0, 1};  // opaque, in that layout
  Pixel white{1, 1, 1, 1};

  bool operator==(const Canvas&) const = default;
};

struct AxisPlan {
  int radius;     // as promised to users
  Grid grid;      // has step 1 where the axis is convolved directly
  Kernel kernel;  // in steps of the grid
  Coord reach;    // how far a pixel has an effect
  Span output;

  // The share of an output's weight that falls inside the extent, for each of `pixels`.
  [[nodiscard]] std::vector<double> coverage(Span pixels) const;
};

struct Plan {
  AxisPlan x;
  AxisPlan y;
  Layout layout;
  Edges edges;
  Pixel fill;  // what lies outside, where the edges fill
  Light light;
  bool keep_alpha;
  bool dither;

  [[nodiscard]] bool passes_through() const { return x.radius == 0 && y.radius == 0; }
  [[nodiscard]] bool shrinks() const { return x.grid.step() > 1 || y.grid.step() > 1; }
  [[nodiscard]] Rect input() const { return {x.grid.pixels().extent, y.grid.pixels().extent}; }
  [[nodiscard]] Rect output() const { return {x.output, y.output}; }

  // Gaussian taps per output pixel, counting a symmetric pair as one.
  [[nodiscard]] double taps_per_pixel() const;

  // The method, for logs.
  [[nodiscard]] std::string describe() const;
};

// The settings must be within their ranges, and the extent not empty.
Plan make_plan(const Settings& settings, const Canvas& canvas);

// The error that method=auto may make on photos, steps, impulses and noise.
double auto_tolerance(double support);

}  // namespace incgauss
