// Halvings of an image, made once, so that a zoomed-out preview works on few pixels.
#pragma once

#include <vector>

#include "glue/gegl_types.h"
#include "glue/owned.h"

namespace incgauss::ui {

// The pixels of `level` that `rect` touches.
Rect at_level(const Rect& rect, int level);

class Pyramid {
 public:
  // Averages in `format`, which is float, and premultiplied if it has alpha. GEGL's own mipmaps
  // would average in another light, and let hidden colour and the void beyond the edges in.
  Pyramid(GeglBuffer* image, const Babl* format);

  // From level 1 on, the buffer has a ring of one pixel around at_level(extent): the image's
  // outermost pixels, reduced along the edge only. That is what edges=clamp repeats.
  GeglBuffer* level(int level);

 private:
  const Babl* format_;
  Rect extent_;
  std::vector<Ref<GeglBuffer>> levels_;
};

}  // namespace incgauss::ui
