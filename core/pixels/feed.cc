#include "core/pixels/feed.h"

namespace incgauss {

FieldFeed::FieldFeed(const Field& field, Span columns)
    : field_(field),
      columns_(columns),
      rows_((columns.size() * field.channels()) + kWidestVector, kBatch) {}

Rows<const float> FieldFeed::next(Span batch) {
  // The host's tiles then begin on a whole vector.
  const Rows<float> rows =
      rows_.rows().from(0, floor_mod(columns_.begin * field_.channels(), kWidestVector));
  field_.read({columns_, batch}, rows);
  return rows;
}

}  // namespace incgauss
