// An image at the preview's zoom, made once, so that a zoomed-out preview works on few pixels.
#pragma once

#include "glue/renderer.h"

namespace incgauss::ui {

class ScaledImage {
 public:
  explicit ScaledImage(GeglBuffer* image) : image_(share(image)) {}

  // Averages in `light`, by alpha. GEGL's own mipmaps would average in another light, and let
  // hidden colour and the void beyond the edges in.
  //
  // Below scale 1, the buffer has a ring of one pixel around at_scale(extent): the image's
  // outermost pixels, reduced along the edge only. That is what edges=clamp repeats.
  GeglBuffer* at(double scale, Light light = Light::kLinear);

  // The same, but right only within `part`. It reads at_scale(part, 1 / scale) and no more.
  GeglBuffer* part_at(double scale, Light light, const Rect& part);

  // What those buffers are like. Any thread may ask.
  [[nodiscard]] Renderer::Outline outline_at(double scale, Light light = Light::kLinear) const;

 private:
  Ref<GeglBuffer> image_;
  Ref<GeglBuffer> scaled_;
  Rect made_;
  double scale_ = 0;
  Light light_ = Light::kLinear;
};

}  // namespace incgauss::ui
