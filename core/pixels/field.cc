#include "core/pixels/field.h"

#include "core/pixels/plane.h"

namespace incgauss {

void Field::read(const Rect& rect, Rows<float> to) const {
  const std::vector<Span> columns = x_.pieces(rect.x);
  for (const Span y : y_.pieces(rect.y)) {
    for (const Span x : columns) {
      const Rect piece{x, y};
      if (x_.extent.contains(x.begin) && y_.extent.contains(y.begin)) {
        read_inside(piece, to.part(rect, piece, channels_));
      } else {
        read_outside(piece, to.part(rect, piece, channels_));
      }
    }
  }
}

void Field::read_outside(const Rect& rect, Rows<float> to) const {
  const Rect sources{x_.sources_of(rect.x), y_.sources_of(rect.y)};
  const Coord samples = rect.x.size() * channels_;
  if (sources.empty()) {
    for (Coord i = 0; i < samples; i += channels_) std::copy_n(fill_.data(), channels_, to[0] + i);
    for (Coord row = 1; row < rect.y.size(); ++row) std::copy_n(to[0], samples, to[row]);
    return;
  }

  const Plane inside(sources.x.size() * channels_, sources.y.size());
  read_inside(sources, inside.rows());
  std::vector<Coord> offsets;
  offsets.reserve(samples);
  for (Coord x = rect.x.begin; x < rect.x.end; ++x) {
    const Coord pixel = x_.source_of(x).value_or(x) - sources.x.begin;
    for (int channel = 0; channel < channels_; ++channel) {
      offsets.push_back((pixel * channels_) + channel);
    }
  }
  for (Coord y = rect.y.begin; y < rect.y.end; ++y) {
    const float* from = inside[y_.source_of(y).value_or(y) - sources.y.begin];
    std::transform(offsets.begin(), offsets.end(), to[y - rect.y.begin],
                   [from](Coord offset) { return from[offset]; });
  }
}

void InputField::read_inside(const Rect& rect, Rows<float> to) const {
  source_.read(rect, [&](const Rect& piece, Rows<const float> from) {
    const Rows<float> part = to.part(rect, piece, channels());
    for (Coord row = 0; row < piece.y.size(); ++row) {
      // A strip's margins are too narrow for the CPU to see where the reads are going.
      __builtin_prefetch(from[std::min(row + 4, piece.y.size() - 1)]);
      simd_.weigh(layout_, from[row], part[row], piece.x.size());
    }
  });
}

}  // namespace incgauss
