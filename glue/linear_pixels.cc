#include "glue/linear_pixels.h"

#include "core/simd/formula.h"

namespace incgauss {
namespace {

constexpr Layout kRgbWithAlpha{3, true};

// Pixels are converted in bands of this many rows, which stay in the first-level cache.
constexpr Coord kBandRows = 8;

// A row that is 1 for each colour sample, and 0 for alpha.
Plane color_marks(Layout layout, Coord pixels) {
  Plane marks(pixels * layout.channels(), 1);
  std::fill_n(marks[0], (pixels * layout.channels()) + Plane::kOverrun, 1.0F);
  for (Coord x = 0; layout.alpha && x < pixels; ++x)
    marks[0][(x * layout.channels()) + layout.colors] = 0;
  return marks;
}

class LinearSource final : public Source {
 public:
  LinearSource(GeglBuffer* buffer, Layout layout, int level)
      : stored_(buffer, {gegl_buffer_get_format(buffer), {layout, nullptr}}, level) {}

  const Format& format() const override { return stored_.format(); }

  void read(const Rect& rect, const Visitor& visit) const override {
    const Layout layout = format().layout;
    stored_.read(rect, [&](const Rect& piece, Rows<const std::byte> from) {
      const Coord samples = piece.x.size() * layout.channels();
      const Plane marks = color_marks(layout, piece.x.size());
      const Plane band(samples, kBandRows);
      for (const Span rows : split(piece.y, kBandRows)) {
        copy_rows(from.from(rows.begin - piece.y.begin).as<const float>(), band.rows(), samples,
                  rows.size());
        formulas::pixels_to_srgb.on_rows(simd_, samples, rows.size(), band.rows(), {marks[0], 0});
        visit({piece.x, rows}, band.rows().as<const std::byte>());
      }
    });
  }

 private:
  BufferSource stored_;
  const Simd& simd_ = default_simd();
};

void add_opaque_alpha(const float* from, float* to, Coord pixels) {
  for (Coord x = 0; x < pixels; ++x, from += 3, to += 4) {
    std::copy_n(from, 4, to);  // one vector, which overruns `from` by a float
    to[3] = 1;
  }
}

// The filter writes straight into the buffer's rows, which have room for it. Each is then converted
// where it lies.
class LinearSink final : public Sink {
 public:
  LinearSink(GeglBuffer* buffer, Layout layout, Light light, int level)
      : format_{layout, nullptr},
        light_(light),
        stored_(
            buffer,
            {gegl_buffer_get_format(buffer), {layout_of(gegl_buffer_get_format(buffer)), nullptr}},
            level) {}

  const Format& format() const override { return format_; }

  void write(const Rect& rect, const Visitor& fill) const override {
    stored_.write(rect, [&](std::span<const Piece> pieces) {
      fill(pieces);
      for (const auto& [piece, rows] : pieces)
        convert(rows.as<float>(), piece.x.size(), piece.y.size());
    });
  }

 private:
  void convert(Rows<float> rows, Coord width, Coord height) const {
    const Coord samples = width * format_.layout.channels();
    const bool adds_alpha = stored_.format().layout != format_.layout;
    const Plane marks = color_marks(format_.layout, width);
    const Plane band(samples, kBandRows);
    for (const Span part : split({0, height}, kBandRows)) {
      copy_rows(rows.from(part.begin), band.rows(), samples, part.size());
      if (light_ == Light::kPerceptual)
        formulas::pixels_to_light.on_rows(simd_, samples, part.size(), band.rows(), {marks[0], 0});
      if (!adds_alpha) copy_rows(band.rows(), rows.from(part.begin), samples, part.size());
      for (Coord y = 0; adds_alpha && y < part.size(); ++y)
        add_opaque_alpha(band[y], rows[part.begin + y], width);
    }
  }

  Format format_;
  Light light_;
  BufferSink stored_;
  const Simd& simd_ = default_simd();
};

bool differs_only_by_curve(const Babl* stored, const PixelFormat& as, Light light) {
  const Layout layout = as.core.layout;
  return light == Light::kPerceptual && !as.core.curves && layout.colors <= 3 &&
         stored == working_format(as.babl, layout, Light::kLinear);
}

}  // namespace

const Babl* linear_rgba(const Babl* like) {
  return working_format(like, kRgbWithAlpha, Light::kLinear);
}

std::unique_ptr<Source> source_in_linear_light(GeglBuffer* buffer, const PixelFormat& as,
                                               Light light, int level) {
  if (!differs_only_by_curve(gegl_buffer_get_format(buffer), as, light)) return nullptr;
  return std::make_unique<LinearSource>(buffer, as.core.layout, level);
}

std::unique_ptr<Sink> sink_in_linear_light(GeglBuffer* buffer, const PixelFormat& as, Light light,
                                           int level) {
  const Babl* stored = gegl_buffer_get_format(buffer);
  const bool adds_alpha =
      !as.core.curves && as.core.layout == Layout{3, false} && stored == linear_rgba(as.babl);
  if (!adds_alpha && !differs_only_by_curve(stored, as, light)) return nullptr;
  return std::make_unique<LinearSink>(buffer, as.core.layout, light, level);
}

}  // namespace incgauss
