// Blurs a block of an image that is only a few pixels wide or high, which would leave most of each
// vector empty. Its lines are cut into pieces that lie side by side. It is used as Convolver is.
#pragma once

#include "core/base/plane.h"
#include "core/pixels/extended_image.h"
#include "core/uniform/blur_plan.h"

namespace incgauss {

class ThinConvolver {
 public:
  static constexpr Coord kLongestBlock = 1024 * kWidestVector;

  static bool suits(const BlurPlan& plan);

  ThinConvolver(const BlurPlan& plan, const ExtendedImage& image, const Rect& block,
                const Simd& simd);

  [[nodiscard]] Rows<const float> produce(const Rect& rect, Rows<float> /*room*/) const {
    return result_.rows().part(block_, rect, channels_);
  }

 private:
  Rect block_;
  int channels_;
  Plane result_;
};

}  // namespace incgauss
