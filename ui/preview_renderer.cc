#include "ui/preview_renderer.h"

#include <cmath>
#include <utility>

#include "glue/kept_pixels.h"
#include "glue/margin.h"

namespace incgauss::ui {
namespace {

// Draws a dashed line where the selection passes one half, like GIMP's marching ants.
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

std::vector<std::uint8_t> as_greys(const std::vector<float>& amounts) {
  std::vector<std::uint8_t> rgba(4 * amounts.size(), 255);
  for (std::size_t i = 0; i < amounts.size(); ++i)
    std::fill_n(&rgba[4 * i], 3, std::lround(255 * amounts[i]));
  return rgba;
}

using Tint = std::array<float, 3>;
constexpr Tint kBehind{30, 90, 255};
constexpr Tint kInFront{255, 140, 0};

void tint(std::uint8_t* pixel, const Tint& color, float share) {
  for (std::size_t c = 0; c < color.size(); ++c)
    pixel[c] = std::lround(std::lerp(pixel[c], color[c], share));
}

// The tint sets in at once, so that the sharp zone has a clear outline.
void tint_zones(const std::vector<float>& amounts, std::vector<std::uint8_t>& rgba) {
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    const float share = amounts[i] == 0 ? 0 : std::min(0.45F + std::abs(amounts[i]), 0.9F);
    tint(&rgba[4 * i], amounts[i] < 0 ? kBehind : kInFront, share);
  }
}

void tint_blurred(const std::vector<float>& shares, std::vector<std::uint8_t>& rgba) {
  for (std::size_t i = 0; i < shares.size(); ++i) tint(&rgba[4 * i], kBehind, 0.75F * shares[i]);
}

// On mid-grey. Taking a high pass from its picture in this way leaves the tones.
void keep_difference(const std::vector<std::uint8_t>& before, int sign,
                     std::vector<std::uint8_t>& after) {
  for (std::size_t i = 0; i < after.size(); ++i) {
    if (i % 4 != 3) after[i] = std::clamp(128 + (sign * (after[i] - before[i])), 0, 255);
  }
}

}  // namespace

PreviewRenderer::PreviewRenderer(const Filter& filter, Subject subject)
    : filter_(filter),
      subject_(std::move(subject)),
      linear_(babl_format_with_space(
          "RaGaBaA float", babl_format_get_space(gegl_buffer_get_format(subject_.pixels.get())))),
      pixels_(subject_.pixels.get()),
      selection_(subject_.selection.get()),
      map_(subject_.map.get()),
      below_(subject_.below.get()),
      renderer_(subject_.map && filter.with_map != nullptr ? *filter.with_map : filter,
                filter.defaults) {}

Renderer::Description PreviewRenderer::describe(const Settings& settings) const {
  Renderer whole(renderer_.filter(), settings);
  whole.prepare(Renderer::Outline::of(subject_.pixels.get()),
                Renderer::Outline::of(subject_.map.get()));
  return whole.describe();
}

Rect PreviewRenderer::scaled_pixels_for(const PreviewRequest& request) const {
  const Scene scene = scene_for(request);
  Renderer uncached(renderer_.filter(), scene.settings);
  uncached.prepare(scene.input, scene.map, scene.original);
  return hull(photo_for_kept_pixels(scene.settings.host, request.view),
              uncached.required_for(request.view));
}

Rect PreviewRenderer::pixels_for(const PreviewRequest& request) const {
  return at_scale(scaled_pixels_for(request), 1 / request.scale);
}

PreviewRenderer::Scene PreviewRenderer::scene_for(const PreviewRequest& request) const {
  Scene scene{filter_.scaled(request.settings, request.scale),
              pixels_.outline_at(request.scale, request.settings.light),
              map_.outline_at(request.scale)};
  Settings& settings = scene.settings;
  settings.host.backend = BackendChoice::kCpu;  // a view is too small for a GPU
  settings.host.precision = subject_.is_rounded ? Precision::kInput : Precision::kFloat;
  const Rect whole = extent_of(subject_.pixels.get());
  if (request.scale != 1) scene.original = {whole, request.scale};
  if (settings.edges != Edges::kClamp) scene.input.extent = at_scale(whole, request.scale);
  // A map of the whole photo also covers the ring around the reduced one, or there would be a leap.
  if (subject_.map) {
    const Rect own = extent_of(subject_.map.get());
    scene.map.extent = own == whole ? scene.input.extent : at_scale(own, request.scale);
  }
  if (const auto adapt = renderer_.filter().tools.adapt_to_preview)
    adapt(settings.own, whole, request.scale, scene.input.extent);
  return scene;
}

GeglBuffer* PreviewRenderer::input_for(const PreviewRequest& request) {
  return pixels_.part_at(request.scale, request.settings.light, scaled_pixels_for(request));
}

// Only for the view, so that the margin's slider stays quick on a large photo.
const PreviewRenderer::Selected& PreviewRenderer::selected_for(const PreviewRequest& request) {
  if (!request.settings.host.only_selected) return selected_ = {};
  const Scene scene = scene_for(request);
  const HostSettings& host = scene.settings.host;
  const std::tuple made_with{request.scale, host.margin, host.follow_edges, scene.settings.light};
  const Rect input = scaled_pixels_for(request);
  const bool is_alike = selected_.counted && selected_.made_with == made_with;
  GeglBuffer* selection = selection_.at(request.scale);
  if (!is_alike || intersect(input, selected_.input) != input) {
    selected_.counted = without_margin(selection, host.margin, input);
    selected_.input = input;
  }
  if (!is_alike || selected_.view != request.view)
    selected_.kept =
        kept_pixels(input_for(request), selection, selected_.counted.get(), host, request.view);
  selected_.made_with = made_with;
  selected_.view = request.view;
  return selected_;
}

std::vector<float> PreviewRenderer::blurred_shares(const PreviewRequest& request,
                                                   std::vector<float> mask) {
  GeglBuffer* buffer = selected_for(request).kept.get();
  if (buffer == nullptr) return mask;
  const std::vector<float> kept = floats_of(buffer, request.view, babl_format("Y float"));
  for (std::size_t i = 0; i < mask.size(); ++i) mask[i] *= 1 - kept[i];
  return mask;
}

// Null if nothing is blurred, or the request has gone stale.
Ref<GeglBuffer> PreviewRenderer::blur(const PreviewRequest& request,
                                      const std::function<bool()>& is_stale) {
  const Scene scene = scene_for(request);
  if (std::exchange(filtered_scale_, request.scale) != request.scale) renderer_.forget_input();
  renderer_.set(scene.settings);
  const GeglRectangle area = to_gegl(request.view);
  Ref<GeglBuffer> output(
      gegl_buffer_new(&area, renderer_.prepare(scene.input, scene.map, scene.original)));
  if (renderer_.passes_through() || is_stale()) return nullptr;
  const Selected& selected = selected_for(request);
  renderer_.render(
      {input_for(request), output.get(), map_.at(request.scale), selected.counted.get(), nullptr,
       selected.kept.get(), request.scale != 1 ? subject_.pixels.get() : nullptr},
      request.view);
  return output;
}

std::vector<float> PreviewRenderer::amounts(const PreviewRequest& request) {
  const Scene scene = scene_for(request);
  const Filter& filter = renderer_.filter();
  Renderer of_amounts(filter, filter.with(scene.settings, Parameter::Role::kSigma, 1));
  of_amounts.prepare(scene.input, scene.map, scene.original);
  return of_amounts.sigmas(
      map_.at(request.scale),
      request.other_view == DialogTools::View::kZones ? input_for(request) : nullptr, request.view);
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
  using View = DialogTools::View;
  if (request.other_view == View::kAmount) return PreviewFrame{request, as_greys(amounts(request))};
  const Rect& view = request.view;
  std::vector<float> mask(view.area(), 1);
  const bool uses_selection = subject_.selection && !request.settings.host.separates;
  if (uses_selection) mask = floats_of(selection_.at(request.scale), view, babl_format("Y float"));
  std::vector<float> pixels = floats_of(
      (subject_.below ? below_ : pixels_).part_at(request.scale, request.settings.light, view),
      view, linear_);

  const bool shows_difference =
      request.other_view == View::kChange || request.other_view == View::kTones;
  const std::vector<std::uint8_t> before =
      shows_difference ? for_display(pixels) : std::vector<std::uint8_t>();
  const bool shows_result = request.other_view != View::kZones &&
                            request.other_view != View::kOutline &&
                            request.original_columns < view.x.size();
  const Ref<GeglBuffer> output = shows_result ? blur(request, is_stale) : nullptr;
  if (!output && is_stale()) return std::nullopt;
  if (output) {
    const std::vector<float> blurred = floats_of(output.get(), view, linear_);
    for (Coord row = 0; row < view.area(); row += view.x.size()) {
      for (Coord i = 4 * (row + request.original_columns); i < 4 * (row + view.x.size()); ++i) {
        // As GIMP mixes a partly selected pixel, or a layer whose alpha is 0 or 1.
        const float share = mask[i / 4] * (subject_.below ? blurred[i | 3] : 1);
        pixels[i] = share == 1 ? blurred[i] : pixels[i] + (share * (blurred[i] - pixels[i]));
      }
    }
  }

  PreviewFrame frame{request, for_display(pixels)};
  if (shows_difference)
    keep_difference(before, request.other_view == View::kChange ? 1 : -1, frame.rgba);
  for (Coord y = 0; request.other_view == View::kTones && y < view.y.size(); ++y)
    std::copy_n(&before[4 * y * view.x.size()], 4 * request.original_columns,
                &frame.rgba[4 * y * view.x.size()]);
  if (request.other_view == View::kZones) tint_zones(amounts(request), frame.rgba);
  if (request.other_view == View::kOutline) {
    tint_blurred(blurred_shares(request, mask), frame.rgba);
  } else if (uses_selection && !subject_.below) {
    outline(mask, view, frame.rgba);
  }
  return frame;
}

}  // namespace incgauss::ui
