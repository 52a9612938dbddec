#include "core/pixels/filling_sink.h"

#include "core/pixels/only_selected.h"

namespace incgauss {

void FillingSink::write(const Rect& rect, const Visitor& fill) const {
  const int channels = format().layout.channels();
  sink_->write(rect, [&](std::span<const Piece> pieces) {
    fill(pieces);
    for (const auto& [piece, rows] : pieces) {
      for (Coord y = 0; y < piece.y.size(); ++y) {
        float* row = rows.as<float>()[y];
        for (Coord at = channels - 1; at < piece.x.size() * channels; at += channels)
          row[at] = row[at] < kLeastWeight ? 0 : 1;
      }
    }
  });
}

}  // namespace incgauss
