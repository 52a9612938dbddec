// Makes the preview's picture. It has no widgets, and runs on the worker's thread.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "glue/renderer.h"
#include "ui/scaled_image.h"
#include "ui/subject.h"

namespace incgauss::ui {

struct PreviewRequest {
  double scale = 1;  // at most 1
  Rect view;         // in pixels of that scale, and within the image
  Settings settings;
  DialogTools::View other_view = DialogTools::View::kNone;
  Coord original_columns = 0;  // at the view's left, which show the picture without the filter
  gint64 asked_at = 0;
};

struct PreviewFrame {
  PreviewRequest request;
  std::vector<std::uint8_t> rgba;  // sRGB, straight alpha
};

class PreviewRenderer {
 public:
  // The subject's buffers must be plain local ones, not GIMP's.
  PreviewRenderer(const Filter& filter, Subject subject);

  // Gives up, and returns nothing, once `is_stale` says so.
  std::optional<PreviewFrame> render(const PreviewRequest& request,
                                     const std::function<bool()>& is_stale);

  // The part of the subject's pixels that render() may read. Any thread may ask.
  [[nodiscard]] Rect pixels_for(const PreviewRequest& request) const;

  // Where the whole blur would run.
  [[nodiscard]] Renderer::Description describe(const Settings& settings) const;

 private:
  // What the blur gets at the request's scale.
  struct Scene {
    Settings settings;
    Renderer::Outline input;
    Renderer::Outline map;
    Original original;
  };

  [[nodiscard]] Scene scene_for(const PreviewRequest& request) const;
  [[nodiscard]] Rect scaled_pixels_for(const PreviewRequest& request) const;
  // For a view under only-selected: see without_margin() and kept_pixels().
  struct Selected {
    Ref<GeglBuffer> counted;
    Ref<GeglBuffer> kept;
    std::tuple<double, double, bool, Light> made_with;  // the scale and the settings
    Rect view;
    Rect input;
  };

  const Selected& selected_for(const PreviewRequest& request);
  GeglBuffer* input_for(const PreviewRequest& request);
  std::vector<float> blurred_shares(const PreviewRequest& request, std::vector<float> mask);
  Ref<GeglBuffer> blur(const PreviewRequest& request, const std::function<bool()>& is_stale);
  std::vector<float> amounts(const PreviewRequest& request);
  [[nodiscard]] std::vector<std::uint8_t> for_display(const std::vector<float>& pixels) const;

  const Filter& filter_;  // with a map, the renderer may run another in its place
  Subject subject_;
  const Babl* linear_;
  ScaledImage pixels_;
  ScaledImage selection_;
  ScaledImage map_;
  ScaledImage below_;
  Selected selected_;
  Renderer renderer_;  // kept for the small images that it holds
  double filtered_scale_ = 0;
};

}  // namespace incgauss::ui
