#include "tests/bench/scene.h"

#include <cmath>

namespace incgauss::bench {

using test::Graph;
using test::Picture;

MakeGraph ours(double sigma, BackendChoice backend) {
  return [=](GeglBuffer* input) {
    return Graph(input, {.sigma_x = sigma, .sigma_y = sigma, .backend = backend});
  };
}

MakeGraph stock(double sigma, const char* filter) {
  return [=](GeglBuffer* input) {
    Graph graph(input, "gegl:gaussian-blur");
    auto* filters = G_PARAM_SPEC_ENUM(gegl_node_find_property(graph.filter, "filter"))->enum_class;
    gegl_node_set(graph.filter, "std-dev-x", sigma, "std-dev-y", sigma, "filter",
                  g_enum_get_value_by_nick(filters, filter)->value, nullptr);
    return graph;
  };
}

MakeGraph opacity() {
  return [](GeglBuffer* input) {
    Graph graph(input, "gegl:opacity");
    gegl_node_set(graph.filter, "value", 0.5, nullptr);
    return graph;
  };
}

Scene::Scene(const char* format)
    : Scene(test::to_buffer(test_image(), babl_format("RGBA float"), babl_format(format))) {}

Scene::Scene(Ref<GeglBuffer> image)
    : format_(gegl_buffer_get_format(image.get())),
      linear_(working_format(format_, layout_of(format_), Light::kLinear)),
      buffer_(std::move(image)) {}

Ref<GeglBuffer> Scene::blank() const {
  return Ref<GeglBuffer>(gegl_buffer_new(gegl_buffer_get_extent(buffer()), format_));
}

double Scene::time(const MakeGraph& make, const std::vector<Rect>& chunks,
                   const std::function<void(GeglBuffer*)>& inspect) const {
  const Ref<GeglBuffer> output = blank();
  const double seconds = seconds_of([&] { make(buffer()).render_into(output.get(), chunks); });
  if (inspect) inspect(output.get());
  return seconds;
}

void Scene::expect(double sigma) {
  expected_ = expected_rows(test::to_picture(buffer(), linear_), sigma);
}

double Scene::error_of(GeglBuffer* output, bool must_hold) const {
  const int bits =
      8 * babl_format_get_bytes_per_pixel(format_) / babl_format_get_n_components(format_);
  // Half a step of alpha, and half a step of colour where the sRGB curve is steepest.
  const double rounding = bits == 32 ? 0 : (1 + 2.3) / 2 / (std::ldexp(1, bits) - 1);
  const auto fetch = [&](const Rect& rect) {
    const GeglRectangle area = to_gegl(rect);
    return test::to_picture(Ref<GeglBuffer>(gegl_buffer_create_sub_buffer(output, &area)).get(),
                            linear_);
  };
  return checked_error(expected_, fetch,
                       must_hold ? std::optional(1.5e-5 + rounding) : std::nullopt);
}

}  // namespace incgauss::bench
