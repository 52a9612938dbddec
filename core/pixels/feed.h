// Hands out the rows of one strip from top to bottom, a batch at a time.
#pragma once

#include "core/base/plane.h"
#include "core/pixels/extended_image.h"

namespace incgauss {

class Feed : public Interface {
 public:
  // Few enough rows to stay in the cache, and enough to pay for finding the tiles.
  static constexpr Coord kBatch = kWidestVector;

  // Each batch follows the last, and crosses no multiple of kBatch. There is memory for kBatch
  // rows, valid until the next call.
  virtual Rows<const float> next(Span batch) = 0;
};

class ImageFeed final : public Feed {
 public:
  ImageFeed(const ExtendedImage& image, Span columns);

  Rows<const float> next(Span batch) override;

 private:
  const ExtendedImage& image_;
  Span columns_;
  Plane rows_;
};

}  // namespace incgauss
