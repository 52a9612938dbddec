#include "ui/scaled_image.h"

#include <cmath>

#include "core/base/plane.h"
#include "core/pixels/extended_image.h"
#include "core/pixels/finisher.h"
#include "core/pixels/parallel.h"
#include "glue/buffers.h"

namespace incgauss::ui {
namespace {

// Each output is the mean of what it covers.
Taps area_taps(Span outputs, double scale) {
  const Coord first = at_scale(outputs, 1 / scale).begin;
  Taps taps;
  for (Coord output = outputs.begin; output < outputs.end; ++output) {
    const Span inputs = at_scale(Span{output, output + 1}, 1 / scale);
    std::vector<double> weights;
    for (Coord input = inputs.begin; input < inputs.end; ++input) {
      const double left = (static_cast<double>(input) * scale) - static_cast<double>(output);
      weights.push_back(std::min(1.0, left + scale) - std::max(0.0, left));
    }
    taps.add(inputs.begin - first, weights);
  }
  return taps;
}

void scale_into(GeglBuffer* copy, const Rect& part, GeglBuffer* image, double scale, Light light) {
  const Babl* stored = gegl_buffer_get_format(image);
  const Layout layout = layout_of(stored);
  const int channels = layout.channels();
  const Simd& simd = default_simd();
  const PixelRules rules({}, {.layout = layout});
  const BufferSource source(image, format_to_blur(stored, layout, light));
  const BufferSink sink(copy, {gegl_buffer_get_format(copy), {layout, nullptr}});
  const ExtendedImage input = weighted_input(extent_of(image), rules, source, simd);
  const auto outputs_of = [&](Coord inputs, Coord most) {
    return std::clamp<Coord>(std::llround(static_cast<double>(inputs) * scale), 1, most);
  };
  const auto pieces =
      split(part, outputs_of(4 * kTileWidth, kTileWidth), outputs_of(kTileHeight, kWidestVector));
  for_each_in_parallel(GeglExecutor(), pieces, [&](const Rect& piece) {
    const Rect under = at_scale(piece, 1 / scale);
    const Coord samples = under.x.size() * channels;
    const Plane large(samples, under.y.size());
    const Plane low(samples, kWidestVector);
    const Plane turned(turned_samples(under.x.size(), channels), 1);
    const Plane small(piece.x.size() * channels, kWidestVector);
    input.read(under, large.rows());
    const Taps down = area_taps(piece.y, scale);
    simd.resample_columns(large.rows(), {0, down.inputs}, low.rows(), samples, down.outputs,
                          down.weights.data());
    simd.resample_rows(low.rows(), small.rows(), piece.y.size(), channels,
                       area_taps(piece.x, scale), turned[0]);
    Finisher(rules, source, sink, simd).write(piece, [&](const Rect& rect, Rows<float> /*room*/) {
      return small.rows().part(piece, rect, channels);
    });
  });
}

}  // namespace

Renderer::Outline ScaledImage::outline_at(double scale, Light light) const {
  const Renderer::Outline own = Renderer::Outline::of(image_.get());
  if (scale == 1 || !image_) return own;
  return {at_scale(own.extent, scale).grown(1),
          working_format(own.format, layout_of(own.format), light)};
}

GeglBuffer* ScaledImage::at(double scale, Light light) {
  return part_at(scale, light, outline_at(scale, light).extent);
}

GeglBuffer* ScaledImage::part_at(double scale, Light light, const Rect& part) {
  if (scale == 1 || !image_) return image_.get();
  const Renderer::Outline outline = outline_at(scale, light);
  if (scale != scale_ || light != light_) {
    const GeglRectangle area = to_gegl(outline.extent);
    scaled_.reset(gegl_buffer_new(&area, outline.format));
    made_ = {};
    scale_ = scale;
    light_ = light;
  }
  const Rect wanted = intersect(part, outline.extent);
  const std::vector<Rect> missing = without({wanted}, made_);
  for (const Rect& rect : missing) scale_into(scaled_.get(), rect, image_.get(), scale, light);
  if (!missing.empty()) made_ = wanted;
  return scaled_.get();
}

}  // namespace incgauss::ui
