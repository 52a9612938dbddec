// Makes the preview's picture. It has no widgets, and runs on the worker's thread.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "glue/blur_node.h"
#include "ui/pyramid.h"
#include "ui/subject.h"

namespace incgauss::ui {

struct PreviewRequest {
  int level = 0;  // the image is halved this often
  Rect view;      // in that level's pixels, and within the image
  Settings settings;
  bool blurred = true;
};

struct PreviewFrame {
  PreviewRequest request;
  std::vector<std::uint8_t> rgba;  // sRGB, straight alpha
};

class PreviewRenderer {
 public:
  // The subject's buffers must be plain local ones, not GIMP's.
  explicit PreviewRenderer(Subject subject);

  // Gives up, and returns nothing, once `is_stale` says so.
  std::optional<PreviewFrame> render(const PreviewRequest& request,
                                     const std::function<bool()>& is_stale);

 private:
  struct Input {
    GeglBuffer* buffer = nullptr;
    Rect extent;
    bool operator==(const Input&) const = default;
  };

  GeglBuffer* image_at(int level, Light light);
  BlurNode& blur_of(const Input& input);
  bool blur(const PreviewRequest& request, GeglBuffer* output,
            const std::function<bool()>& is_stale);
  [[nodiscard]] std::vector<std::uint8_t> for_display(const std::vector<float>& pixels) const;

  Subject subject_;
  const Babl* linear_;
  std::array<Pyramid, 2> pyramids_;  // for each Light
  std::optional<Pyramid> selection_;
  Input input_;
  std::optional<BlurNode> blur_;  // kept while the input stays, for the small image that it holds
};

}  // namespace incgauss::ui
