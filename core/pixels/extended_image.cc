#include "core/pixels/extended_image.h"

#include <cstring>

#include "core/base/plane.h"

namespace incgauss {
namespace {

template <std::size_t kChannels>
void pick_pixels(const float* row, std::span<const Coord> columns, float* to) {
  for (const Coord column : columns) {
    std::memcpy(to, row + (column * kChannels), kChannels * sizeof(float));
    to += kChannels;
  }
}

void weigh_stored(const Format& format, Rows<const std::byte> from, Rows<float> to,
                  const Rect& rect, const Simd& simd) {
  const auto [width, height] = std::pair{rect.x.size(), rect.y.size()};
  if (!format.curves) return simd.weigh(format.layout, from.as<const float>(), to, width, height);
  if (!format.layout.alpha) return simd.decode(format, from, to, width, height);
  // A few rows at a time, so that they are weighed in the first-level cache.
  for (const Span rows : split({0, height}, kRowGroup)) {
    simd.decode(format, from.from(rows.begin), to.from(rows.begin), width, rows.size());
    simd.weigh(format.layout, to.from(rows.begin), to.from(rows.begin), width, rows.size());
  }
}

}  // namespace

void ExtendedImage::read(const Rect& rect, Rows<float> to) const {
  const std::vector<Span> columns = x_.pieces(rect.x);
  for (const Span y : y_.pieces(rect.y)) {
    for (const Span x : columns) {
      const Rect piece{x, y};
      if (x_.extent.contains(x.begin) && y_.extent.contains(y.begin)) {
        read_inside_(piece, to.part(rect, piece, channels_));
      } else {
        read_outside(piece, to.part(rect, piece, channels_));
      }
    }
  }
}

void ExtendedImage::read_outside(const Rect& rect, Rows<float> to) const {
  const Rect sources{x_.sources_of(rect.x), y_.sources_of(rect.y)};
  const Coord samples = rect.x.size() * channels_;
  if (sources.empty()) {
    for (Coord i = 0; i < samples; i += channels_) std::copy_n(fill_.data(), channels_, to[0] + i);
    for (Coord row = 1; row < rect.y.size(); ++row) std::copy_n(to[0], samples, to[row]);
    return;
  }

  // Columns that keep their order can be read in place, whichever way the rows run.
  const bool keeps_columns = sources.x.size() == rect.x.size() &&
                             x_.source_of(rect.x.begin) == sources.x.begin &&
                             x_.source_of(rect.x.end - 1) == sources.x.end - 1;
  if (keeps_columns && (sources.y.size() == 1 || rect.y.size() < y_.extent.size())) {
    const Coord last = rect.y.size() - 1;
    const bool falls = y_.source_of(rect.y.begin) != sources.y.begin;
    read_inside_(sources, falls ? Rows<float>{to[last], -to.stride} : to);
    for (Coord row = sources.y.size(); row <= last; ++row) std::copy_n(to[0], samples, to[row]);
    return;
  }

  const Plane inside(sources.x.size() * channels_, sources.y.size());
  read_inside_(sources, inside.rows());
  std::vector<Coord> columns(rect.x.size());
  for (Coord x = rect.x.begin; x < rect.x.end; ++x)
    columns[x - rect.x.begin] = x_.source_of(x).value_or(x) - sources.x.begin;
  constexpr std::array kPickers{pick_pixels<1>, pick_pixels<2>, pick_pixels<3>, pick_pixels<4>,
                                pick_pixels<5>};
  for (Coord y = rect.y.begin; y < rect.y.end; ++y) {
    kPickers[channels_ - 1](inside[y_.source_of(y).value_or(y) - sources.y.begin], columns,
                            to[y - rect.y.begin]);
  }
}

void read_floats(const Source& source, const Rect& rect, Rows<float> to, const Simd& simd) {
  const Format& format = source.format();
  const int channels = format.layout.channels();
  source.read(rect, [&](const Rect& piece, Rows<const std::byte> from) {
    const Rows<float> part = to.part(rect, piece, channels);
    if (format.curves) {
      simd.decode(format, from, part, piece.x.size(), piece.y.size());
    } else {
      copy_rows(from.as<const float>(), part, piece.x.size() * channels, piece.y.size());
    }
  });
}

void good_floats(const Format& format, Rows<const std::byte> from, Rows<float> to, const Rect& rect,
                 const Simd& simd) {
  if (format.curves) return simd.decode(format, from, to, rect.x.size(), rect.y.size());
  const Coord samples = rect.x.size() * format.layout.channels();
  copy_rows(from.as<const float>(), to, samples, rect.y.size());
  simd.zero_bad_samples(to, samples, rect.y.size());
}

void store_floats(const Format& format, Rows<const float> from, Rows<std::byte> to,
                  const Rect& rect, const Simd& simd) {
  if (format.curves) return simd.encode(format, from, to, rect.x.size(), rect.y.size());
  copy_rows(from, to.as<float>(), rect.x.size() * format.layout.channels(), rect.y.size());
}

ExtendedImage straight_input(const Boundary& x, const Boundary& y, const Source& source,
                             const Simd& simd) {
  const int channels = source.format().layout.channels();
  const auto read = [&source, &simd, channels](const Rect& rect, Rows<float> to) {
    source.read(rect, [&](const Rect& piece, Rows<const std::byte> from) {
      good_floats(source.format(), from, to.part(rect, piece, channels), piece, simd);
    });
  };
  return {x, y, channels, read};
}

ExtendedImage weighted_input(const Rect& extent, const PixelRules& rules, const Source& source,
                             const Simd& simd) {
  const auto read = [&source, &simd](const Rect& rect, Rows<float> to) {
    source.read(rect, [&](const Rect& piece, Rows<const std::byte> from) {
      weigh_stored(source.format(), from, to.part(rect, piece, source.format().layout.channels()),
                   piece, simd);
    });
  };
  return {
      {extent.x, rules.edges}, {extent.y, rules.edges}, rules.layout.channels(), read, rules.fill};
}

}  // namespace incgauss
