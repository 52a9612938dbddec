#include "tests/bench/scene.h"

#include "tests/gimp/process.h"

#include <cmath>

#include "core/base/platform.h"
#include "tests/support/environment.h"

namespace incgauss::bench {

using test::Graph;
using test::Picture;

Settings plain(double sigma) {
  return {.sigma_x = sigma,
          .sigma_y = sigma,
          .backend = BackendChoice::kCpu,
          .precision = Precision::kInput,
          .sigma = sigma};
}

MakeGraph ours(const Settings& settings, const char* operation, GeglBuffer* map) {
  return [=](GeglBuffer* input) {
    Graph graph(input, settings, operation);
    if (map != nullptr) graph.follow(map);
    return graph;
  };
}

Contender with_avx2(const Contender& contender) {
  if (!x86_features().avx2) return {};
  return [contender] {
    const test::ScopedVariable forced("INCGAUSS_SIMD", "AVX2");
    return contender();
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

Contender Scene::dab(const MakeGraph& make, const Rect& view) const {
  return [this, make, view] {
    const Ref<GeglBuffer> layer(gegl_buffer_dup(buffer()));
    const Ref<GeglBuffer> output = blank();
    const test::Graph graph = make(layer.get());
    graph.render_into(output.get(), {view});
    Rect invalid;
    const auto collect = +[](GeglNode*, const GeglRectangle* rect, Rect* all) {
      *all = hull(*all, from_gegl(*rect));
    };
    const gulong handler =
        g_signal_connect(graph.filter, "invalidated", G_CALLBACK(collect), &invalid);
    const GeglRectangle brush =
        to_gegl(test::sized(64, 64, view.x.begin + 1000, view.y.begin + 500));
    const Ref<GeglColor> red(gegl_color_new("red"));
    gegl_buffer_set_color(layer.get(), &brush, red.get());
    g_signal_handler_disconnect(graph.filter, handler);
    if (invalid.empty()) throw std::runtime_error("the dab invalidated nothing");
    return seconds_of([&] { graph.render_into(output.get(), {intersect(invalid, view)}); });
  };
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

Ref<GeglBuffer> converted(std::vector<std::string> arguments, const char* kind,
                          const Babl* format) {
  const test::TemporaryFolder folder;
  arguments.insert(arguments.begin(), "convert");
  arguments.insert(arguments.end(), {"-depth", "8", std::string(kind) + ":" + (folder / "raw")});
  test::run(arguments);
  const GeglRectangle area = to_gegl(kPhotoSize);
  Ref<GeglBuffer> buffer(gegl_buffer_new(&area, format));
  gegl_buffer_set(buffer.get(), &area, 0, format, test::read_file(folder / "raw").data(),
                  GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

}  // namespace incgauss::bench
