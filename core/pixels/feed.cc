#include "core/pixels/feed.h"

namespace incgauss {

ImageFeed::ImageFeed(const ExtendedImage& image, Span columns)
    : image_(image),
      columns_(columns),
      rows_((columns.size() * image.channels()) + kWidestVector, kBatch) {}

Rows<const float> ImageFeed::next(Span batch) {
  // The host's tiles then begin on a whole vector.
  const Rows<float> rows =
      rows_.rows().from(0, floor_mod(columns_.begin * image_.channels(), kWidestVector));
  image_.read({columns_, batch}, rows);
  return rows;
}

}  // namespace incgauss
