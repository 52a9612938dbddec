// Draws the discs of one tile on their grids, enlarges those, and hides what lies behind nearer
// things.
#pragma once

#include "core/lens/discs.h"
#include "core/lens/stamp.h"
#include "core/sheets/resampling.h"

namespace incgauss {

// For one thread.
class DiscPainter {
 public:
  DiscPainter(const Optics& optics, const Stamps& stamps, const Simd& simd);

  // `sigmas` are those of the pixels of `tile`, which is at most of the usual size. Returns false
  // if no disc is there.
  bool paint(std::span<const DiscGroup* const> groups, const Rect& tile, const PixelSigmas& sigmas);

  // What the discs add to the tile, in linear light. Grey has three alike.
  [[nodiscard]] Rows<float> light(int color) const { return of_color(light_, color); }

 private:
  [[nodiscard]] Rows<float> of_color(const std::vector<Plane>& planes, int color) const {
    return planes[std::min(color, optics_.layout.colors - 1)].rows();
  }

  void draw(const Disc& disc, Point step, double unit);
  const Stamp& stamp_of(const Stamp::Key& key);
  void sum_rows();
  void add_enlarged(const DiscGrid& grid, const Resampling& enlarging, const PixelSigmas& sigmas,
                    bool is_lit);

  const Optics& optics_;
  const Simd& simd_;
  const Stamps& stamps_;
  std::map<Stamp::Key, const Stamp*> known_;  // spares the threads from waiting for each other
  Rect samples_;                              // that the tile needs of the current grid
  // For each of them, how much brighter it is than the one on its left: in three colours, and in
  // their sum times sigma.
  std::vector<RiseSum> rises_;
  Span drawn_rows_;  // counted from the first of them
  std::vector<Plane> drawn_;
  std::vector<Plane> enlarged_;
  std::vector<Plane> light_;
  Plane wide_;
  Plane seen_;
};

}  // namespace incgauss
