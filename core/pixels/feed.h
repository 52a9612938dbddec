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
  ImageFeed(const ExtendedImage& image, Span columns)
      : image_(image),
        columns_(columns),
        rows_((columns.size() * image.channels()) + kWidestVector, kBatch) {}

  Rows<const float> next(Span batch) override {
    // With this offset, each of the host's tiles begins on a whole vector.
    const Rows<float> rows =
        rows_.rows().from(0, floor_mod(columns_.begin * image_.channels(), kWidestVector));
    image_.read({columns_, batch}, rows);
    return rows;
  }

 private:
  const ExtendedImage& image_;
  Span columns_;
  Plane rows_;
};

}  // namespace incgauss
