// The Gaussian mean of a sheet, at a cost that does not grow with sigma.
//
// A narrow Gaussian runs on the pixels. For a wider one, the sheet is shrunk to a grid on which
// sigma is a few samples, blurred there, and enlarged again. Wider still, each tile would have to
// read too far around itself, so the whole image's shrunk sheets are kept in a stack.
#pragma once

#include "core/engine/backend.h"
#include "core/sheets/stack.h"

namespace incgauss {

// How much accuracy is given up for speed. The defaults are right to 1e-4.
struct Fineness {
  double support = 4.5;       // in sigmas
  double steps_in_sigma = 3;  // at least, on a grid; infinity keeps to the pixels
  double step_unit = 1;       // a grid's step is a multiple of this
};

// How a Gaussian of one sigma is done on one image.
struct Gaussian {
  // Adds its grid, if it needs one, to the scheme as a level.
  Gaussian(double sigma, const Fineness& fineness, PatchScheme& scheme);

  int level = 0;            // 0 for the pixels themselves
  bool is_stacked = false;  // but a device may take a wider margin instead: see tiling.h
  Kernel x;                 // in samples of that level
  Kernel y;
  Coord reach = 0;  // in pixels
};

// One tile of the output, or some cells whose patches are wanted, with all that it is made from.
struct Tile {
  Workbench& bench;
  Rect rect;
  const PixelSheets& pixels;
  const PatchScheme& scheme;
  const Stacks& stacks;
  const HostPixels& host;
};

// Does one Gaussian for one tile. The sheets that it is given must reach that far around the tile.
// Where there is a stack, the sheets were shrunk before: it ignores `sheet` and fetches by
// `number`.
struct TileBlur {
  static constexpr int kWeightsSheet = 0;

  TileBlur(const Gaussian& planned, const Tile& whole, SheetEdges past = {});

  [[nodiscard]] Sheet blur(const Sheet& sheet, int number) const;

  // The blur in which each pixel counts by its weight. A stack holds sheets that are weighted.
  [[nodiscard]] Sheet mean(const Sheet& sheet, int number = 0) const;

  const Gaussian& gaussian;
  Tile tile;  // without a grid, a caller may shrink its rectangle between blurs
  SheetEdges beyond;
  std::optional<Sheet> blurred_weights;  // missing if all pixels count alike

  Rect samples;                    // what the tile needs of the grid, if there is one
  std::optional<Resampling> onto;  // makes those from the pixels,
  const Stack* stack = nullptr;    // unless this holds them
  std::optional<Resampling> back;  // enlarges the blurred samples to the tile
};

}  // namespace incgauss
