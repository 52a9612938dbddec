#include "glue/curved_pixels.h"

#include <cmath>

#include "core/pixels/extended_image.h"
#include "glue/linear_pixels.h"

namespace incgauss {
namespace {

class CurvedSource final : public Source {
 public:
  CurvedSource(GeglBuffer* buffer, Layout layout, Conversion conversion, int level)
      : stored_(buffer, stored_floats(gegl_buffer_get_format(buffer), layout), level),
        conversion_(std::move(conversion)) {}

  const Format& format() const override { return stored_.format(); }

  void read(const Rect& rect, const Visitor& visit) const override {
    const Layout layout = format().layout;
    stored_.read(rect, [&](const Rect& piece, Rows<const std::byte> from) {
      const Coord samples = piece.x.size() * layout.channels();
      const Plane values(samples, piece.y.size());
      copy_rows(from.as<const float>(), values.rows(), samples, piece.y.size());
      for (Coord y = 0; y < piece.y.size(); ++y) {
        for (float* pixel = values[y]; pixel < values[y] + samples; pixel += layout.channels()) {
          for (int c = 0; c < layout.colors; ++c)
            pixel[c] = static_cast<float>(conversion_.decode(c, pixel[c]));
        }
      }
      visit(piece, values.rows().as<const std::byte>());
    });
  }

 private:
  BufferSource stored_;
  Conversion conversion_;
};

// Core rounds to codes, since babl may pick a way there that is off by one.
PixelFormat as_stored(GeglBuffer* buffer, Layout layout) {
  const Babl* format = gegl_buffer_get_format(buffer);
  const Babl* rounded = rounded_format(format, layout);
  return rounded != nullptr ? format_of_stored_values(rounded) : stored_floats(format, layout);
}

class CurvedSink final : public Sink {
 public:
  CurvedSink(GeglBuffer* buffer, GeglBuffer* input, Layout layout, Conversion conversion, int level)
      : format_{layout, nullptr},
        stored_(buffer, as_stored(buffer, layout), level),
        original_(input, as_stored(buffer, layout), level),
        conversion_(std::move(conversion)),
        noise_(stored_.format().curves ? 1e-5 : 1e-6) {}

  const Format& format() const override { return format_; }

  void write(const Rect& rect, const Visitor& fill) const override {
    const int channels = format_.layout.channels();
    const Plane values(rect.x.size() * channels, rect.y.size());
    fill(std::array{Piece{rect, values.rows().as<std::byte>()}});
    encode(rect, values.rows());
    stored_.write(rect, [&](std::span<const Piece> pieces) {
      for (const auto& [piece, out] : pieces)
        store_floats(stored_.format(), values.rows().part(rect, piece, channels), out, piece,
                     default_simd());
    });
  }

 private:
  void encode(const Rect& rect, Rows<float> values) const {
    const Layout layout = format().layout;
    const Coord samples = rect.x.size() * layout.channels();
    const Plane original(samples, rect.y.size());
    read_floats(original_, rect, original.rows(), default_simd());
    for (Coord y = 0; y < rect.y.size(); ++y) {
      for (Coord at = 0; at < samples; at += layout.channels()) {
        for (int c = 0; c < layout.colors; ++c) {
          float& value = values[y][at + c];
          const float before = original[y][at + c];
          const double change = std::abs(conversion_.decode(c, before) - value);
          value = std::isfinite(before) && change <= noise_ * std::abs(value)
                      ? before
                      : static_cast<float>(conversion_.encode(c, value));
        }
      }
    }
  }

  Format format_;
  BufferSink stored_;
  BufferSource original_;
  Conversion conversion_;
  double noise_;  // the share by which a blur's rounding may move a flat colour
};

// Core decodes 8 and 16 bits itself.
std::optional<Conversion> conversion_for(GeglBuffer* buffer, const PixelFormat& as, Light light) {
  const Babl* stored = gegl_buffer_get_format(buffer);
  const bool fits = layout_of(stored).colors == as.core.layout.colors &&
                    babl_format_get_space(stored) == babl_format_get_space(as.babl);
  return fits && !as.core.curves ? own_conversion(stored, light) : std::nullopt;
}

}  // namespace

std::unique_ptr<Source> source_for(GeglBuffer* buffer, const PixelFormat& as, Light light,
                                   int level) {
  if (const auto conversion = conversion_for(buffer, as, light))
    return std::make_unique<CurvedSource>(buffer, as.core.layout, *conversion, level);
  if (auto source = source_in_linear_light(buffer, as, light, level)) return source;
  return std::make_unique<BufferSource>(buffer, as, level);
}

std::unique_ptr<Sink> sink_for(GeglBuffer* buffer, GeglBuffer* input, const PixelFormat& as,
                               Light light, int level) {
  if (const auto conversion = conversion_for(buffer, as, light))
    return std::make_unique<CurvedSink>(buffer, input, as.core.layout, *conversion, level);
  if (auto sink = sink_in_linear_light(buffer, as, light, level)) return sink;
  return std::make_unique<BufferSink>(buffer, as, level);
}

}  // namespace incgauss
