#include "ui/preview_renderer.h"

#include <cmath>

namespace incgauss::ui {
namespace {

const Babl* premultiplied(GeglBuffer* like, Light light) {
  return babl_format_with_space(light == Light::kLinear ? "RaGaBaA float" : "R~aG~aB~aA float",
                                babl_format_get_space(gegl_buffer_get_format(like)));
}

std::vector<float> fetch(GeglBuffer* buffer, const Rect& rect, const Babl* format) {
  const GeglRectangle area = to_gegl(rect);
  std::vector<float> samples(rect.area() * babl_format_get_n_components(format));
  gegl_buffer_get(buffer, &area, 1, format, samples.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return samples;
}

// Still ants, where GIMP's own march: along the line where the selection passes one half.
void outline(const std::vector<float>& mask, const Rect& view, std::vector<std::uint8_t>& rgba) {
  const Coord width = view.x.size();
  for (Coord y = 1; y < view.y.size(); ++y) {
    for (Coord x = 1; x < width; ++x) {
      const Coord at = (y * width) + x;
      const bool inside = mask[at] >= 0.5F;
      if (inside == (mask[at - 1] >= 0.5F) && inside == (mask[at - width] >= 0.5F)) continue;
      std::fill_n(&rgba[4 * at], 3,
                  floor_mod(view.x.begin + x + view.y.begin + y, 8) < 4 ? 0 : 255);
      rgba[(4 * at) + 3] = 255;
    }
  }
}

}  // namespace

PreviewRenderer::PreviewRenderer(Subject subject)
    : subject_(std::move(subject)),
      linear_(premultiplied(subject_.pixels.get(), Light::kLinear)),
      pyramids_{Pyramid(subject_.pixels.get(), linear_),
                Pyramid(subject_.pixels.get(),
                        premultiplied(subject_.pixels.get(), Light::kPerceptual))} {
  if (subject_.selection) selection_.emplace(subject_.selection.get(), babl_format("Y float"));
}

GeglBuffer* PreviewRenderer::image_at(int level, Light light) {
  return pyramids_.at(static_cast<std::size_t>(light)).level(level);
}

BlurNode& PreviewRenderer::blur_of(const Input& input) {
  if (blur_ && input == input_) return *blur_;
  const GeglRectangle extent = to_gegl(input.extent);
  const Ref<GeglBuffer> part(gegl_buffer_create_sub_buffer(input.buffer, &extent));
  input_ = input;
  return blur_.emplace(part.get());
}

bool PreviewRenderer::blur(const PreviewRequest& request, GeglBuffer* output,
                           const std::function<bool()>& is_stale) {
  Settings settings = request.settings;
  settings.sigma_x = std::ldexp(settings.sigma_x, -request.level);
  settings.sigma_y = std::ldexp(settings.sigma_y, -request.level);
  settings.method = Method::kAuto;         // no screen shows the difference
  settings.backend = BackendChoice::kCpu;  // a view is too small for a GPU

  GeglBuffer* image = image_at(request.level, settings.light);
  Rect extent = at_level(subject_.blurred, request.level);
  const Rect whole = from_gegl(*gegl_buffer_get_extent(subject_.pixels.get()));
  if (settings.edges == Edges::kClamp && subject_.blurred == whole) {
    extent = from_gegl(*gegl_buffer_get_extent(image));  // with the pyramid's ring
  }
  if (extent.empty()) return true;
  BlurNode& node = blur_of({image, extent});
  node.set(settings);
  // At a low support a large blur stays slow. Narrow columns let stale work be dropped.
  const Coord width = settings.support < 3 ? 2 * kTileWidth : request.view.x.size();
  for (const Span columns : split(request.view.x, width, request.view.x.begin)) {
    if (is_stale()) return false;
    node.render({columns, request.view.y}, output);
  }
  return true;
}

std::vector<std::uint8_t> PreviewRenderer::for_display(const std::vector<float>& pixels) const {
  const auto count = static_cast<long>(pixels.size() / 4);
  std::vector<std::uint8_t> fetched(count * babl_format_get_bytes_per_pixel(subject_.fetched_as));
  babl_process(babl_fish(linear_, subject_.fetched_as), pixels.data(), fetched.data(), count);
  std::vector<std::uint8_t> rgba(pixels.size());
  babl_process(babl_fish(subject_.means, babl_format("R'G'B'A u8")), fetched.data(), rgba.data(),
               count);
  return rgba;
}

std::optional<PreviewFrame> PreviewRenderer::render(const PreviewRequest& request,
                                                    const std::function<bool()>& is_stale) {
  const Rect& view = request.view;
  std::vector<float> mask(view.area(), 1);
  if (selection_) mask = fetch(selection_->level(request.level), view, babl_format("Y float"));
  std::vector<float> pixels = fetch(image_at(request.level, request.settings.light), view, linear_);

  if (request.blurred) {
    const GeglRectangle area = to_gegl(view);
    const Ref<GeglBuffer> output(gegl_buffer_new(&area, linear_));
    if (!blur(request, output.get(), is_stale)) return std::nullopt;
    const std::vector<float> blurred = fetch(output.get(), view, linear_);
    for (std::size_t i = 0; i < pixels.size(); ++i) {  // as GIMP mixes a partly selected pixel
      const float share = mask[i / 4];
      pixels[i] = share == 1 ? blurred[i] : pixels[i] + (share * (blurred[i] - pixels[i]));
    }
  }

  PreviewFrame frame{request, for_display(pixels)};
  if (selection_) outline(mask, view, frame.rgba);
  return frame;
}

}  // namespace incgauss::ui
