#include "core/patches/patch.h"

#include "core/pixels/plane.h"

namespace incgauss {

Patch::Patch(const Plan& plan, const Field& input, const Rect& cell, const Simd& simd)
    : stride_(plan.x.grid.samples_fed_by(cell.x).size() * input.channels()) {
  const int channels = input.channels();
  const Coord height = plan.y.grid.samples_fed_by(cell.y).size();

  // Columns go first: there a full vector is at work, and the rows that remain are few.
  const std::vector<SplineTap> y_taps = plan.y.grid.shrink_taps(cell.y);
  const Plane pixels(kTileWidth * channels, cell.y.size());
  const Plane low(cell.x.size() * channels, height);
  for (const Span x : split(cell.x, kTileWidth)) {
    input.read({x, cell.y}, pixels.rows());
    simd.shrink_columns(pixels.rows(), low.rows().from(0, (x.begin - cell.x.begin) * channels),
                        x.size() * channels, y_taps);
  }

  const std::vector<SplineTap> x_taps = plan.x.grid.shrink_taps(cell.x);
  const Plane pair(stride_, 2);
  samples_.reserve(stride_ * height);
  for (const Span rows : split({0, height}, 2)) {
    // A last single row is taken twice.
    simd.shrink_rows({low[rows.begin], (rows.size() - 1) * low.rows().stride}, pair.rows(),
                     channels, x_taps);
    for (Coord row = 0; row < rows.size(); ++row) {
      samples_.insert(samples_.end(), pair[row], pair[row] + stride_);
    }
  }
}

}  // namespace incgauss
