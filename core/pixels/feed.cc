#include "core/pixels/feed.h"

namespace incgauss {

FieldFeed::FieldFeed(const Field& field, Coord width)
    : field_(field), rows_((width * field.channels()) + kWidestVector, kBatch) {}

Rows<const float> FieldFeed::next(Span batch) {
  const Rows<float> rows = rows_.rows().from(0, offset_for(columns_.begin, field_.channels()));
  field_.read({columns_, batch}, rows);
  return rows;
}

}  // namespace incgauss
