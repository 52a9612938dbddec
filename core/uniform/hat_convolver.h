// Blurs one block with the plan's hat kernels. It is used as Convolver is.
#pragma once

#include "core/base/plane.h"
#include "core/pixels/extended_image.h"
#include "core/uniform/blur_plan.h"

namespace incgauss {

class HatConvolver {
 public:
  // Holds the memory for blocks up to this size.
  HatConvolver(const BlurPlan& plan, const ExtendedImage& image, Coord width, Coord height,
               const Simd& simd);

  void blur(const Rect& block);
  Rows<const float> produce(const Rect& rect, Rows<float> to);

 private:
  // The block is held in narrow panels, so that a column's samples lie close together.
  static constexpr Coord kPanelSamples = 64;
  [[nodiscard]] Rows<float> panel(Coord index) const { return {panels_[index], kPanelSamples}; }

  const HatKernel& x_;
  const HatKernel& y_;
  const ExtendedImage& image_;
  const Simd& simd_;
  Rect block_;
  Plane loaded_;
  Plane rows_;
  Plane panels_;
  Plane turned_;
  Plane boxes_;
};

}  // namespace incgauss
