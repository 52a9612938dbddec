// The alpha-weighted pixels of one rectangle with their sigmas, and what each slice takes of them.
#pragma once

#include "core/depth/depth_map.h"
#include "core/depth/slice.h"
#include "core/sheets/mean.h"
#include "core/sheets/patch_builder.h"

namespace incgauss {

class DepthScene {
 public:
  DepthScene(const Tile& tile, const DepthMap& map);

  [[nodiscard]] const PixelSheets& pixels() const { return pixels_; }
  [[nodiscard]] Range range() const { return range_; }

  // Of each pixel's farthest part.
  [[nodiscard]] const Sheet& sigmas() const { return plies_.front().sigmas; }

  // The channels, and then a picture of ones.
  [[nodiscard]] Sheets whole() const;

  [[nodiscard]] bool is_all_behind(const Slice& slice) const {
    return range_.high <= slice.farther;
  }
  [[nodiscard]] bool is_all_in_front(const Slice& slice) const {
    return range_.low >= slice.nearer;
  }

  // The range of sigmas alone would not tell, since an edge may leap over slices.
  [[nodiscard]] bool may_have_own(const Slice& slice) const {
    return !is_all_behind(slice) && !is_all_in_front(slice) &&
           (slice.sigma == 0 || least_sigma_ < std::max(-slice.farther, slice.nearer));
  }

  // `blurred` takes each sheet from the pixels of `from` to `rect`.
  [[nodiscard]] SliceParts parts_of(const Slice& slice, const Rect& from, const Rect& rect,
                                    const std::function<Sheet(const Sheet&)>& blurred) const;

  // Adds the slice's sheets to the patches of this scene, which is some cells. `shrunk` is whole()
  // on the slice's level, and `shrinking` leads there from the pixels.
  void add_to(PatchBuilder& patch, const Slice& slice, const Sheets& shrunk,
              const Resampling& shrinking) const;

 private:
  // Beside a leap, a pixel may be partly far and partly near. The scene then has a far and a near
  // ply, which add up to the whole.
  struct Ply {
    Sheet sigmas;
    Sheets sheets;  // as in whole()
  };

  // Each has a sheet for each ply: the share of a pixel that is the slice's own, shallow behind
  // it, and deep behind it.
  struct Shares {
    Sheets own;
    Sheets shallow;
    Sheets deep;
  };

  void split_at_leaps(const EdgeFit::Part& leaps, const DepthMap& map);
  [[nodiscard]] Shares shares_of(const Slice& slice, const Rect& rect) const;
  [[nodiscard]] Sheet times(const Sheets& shares, int channel) const;
  [[nodiscard]] int ones() const { return pixels_.layout.channels(); }

  Workbench& bench_;
  const PixelSheets& pixels_;
  std::vector<Ply> plies_;
  Range range_{};
  float least_sigma_ = 0;  // of the pixels that are not sharp
};

}  // namespace incgauss
