#include "tests/support/graph.h"

#include <gegl-plugin.h>

#include <cmath>
#include <mutex>

#include "tests/support/core_blur.h"
#include "tests/support/environment.h"

namespace incgauss::test {
namespace {

// babl picks its conversions by timing them, and now and then takes one whose alpha is slightly
// off. A reference must have the alpha that the code stands for.
void make_alpha_exact(const Babl* stored, Picture& picture) {
  const std::string_view type = babl_get_name(babl_format_get_type(stored, 0));
  if (!picture.layout.alpha || (type != "u8" && type != "u16")) return;
  if (babl_format_is_palette(stored) != 0) return;
  const double largest = type == "u8" ? UINT8_MAX : UINT16_MAX;
  const std::size_t channels = picture.layout.channels();
  for (std::size_t i = channels - 1; i < picture.samples.size(); i += channels)
    picture.samples[i] = static_cast<float>(std::round(picture.samples[i] * largest) / largest);
}

}  // namespace

void start_gegl() {
#ifdef _WIN32
  gegl_init(nullptr, nullptr);
#else
  const std::string build = required_variable("INCGAUSS_BUILD_DIR");
  const std::string path = GEGL_PLUGINS_DIR ":" + build + "/plugin/gegl";
  g_setenv("GEGL_SWAP", build.c_str(), TRUE);
  g_setenv("GEGL_PATH", path.c_str(), TRUE);
  gegl_init(nullptr, nullptr);
  g_unsetenv("GEGL_PATH");  // a GIMP that is started from here looks where a user's does
#endif
}

Ref<GeglBuffer> to_buffer(const Picture& picture, const Babl* format, const Babl* stored_as) {
  const GeglRectangle extent = to_gegl(picture.extent);
  Ref<GeglBuffer> buffer(gegl_buffer_new(&extent, stored_as != nullptr ? stored_as : format));
  gegl_buffer_set(buffer.get(), &extent, 0, format, picture.samples.data(), GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

Picture to_picture(GeglBuffer* buffer, const Babl* format) {
  Picture picture(from_gegl(*gegl_buffer_get_extent(buffer)), layout_of(format));
  const auto read_as = [&](const Babl* wanted) {
    gegl_buffer_get(buffer, nullptr, 1, wanted, picture.samples.data(), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
    make_alpha_exact(gegl_buffer_get_format(buffer), picture);
  };
  const Babl* stored = gegl_buffer_get_format(buffer);
  const Babl* space = babl_format_get_space(stored);
  const bool is_linear = format == working_format(stored, picture.layout, Light::kLinear);
  const bool is_srgb = format == working_format(stored, picture.layout, Light::kPerceptual);
  const bool has_curve =
      std::string_view(babl_format_get_encoding(stored)).find('\'') != std::string::npos;
  if (!has_curve || !(is_linear || is_srgb) || babl_space_get_gamma(space) <= 0) {
    read_as(format);
    return picture;
  }
  // babl only approximates a pure gamma curve, too roughly for a reference.
  const std::string model = picture.layout.colors == 1 ? "Y'" : "R'G'B'";
  read_as(babl_format_with_space((model + (picture.layout.alpha ? "A float" : " float")).c_str(),
                                 space));
  for (std::size_t i = 0; i < picture.samples.size(); ++i) {
    if (static_cast<int>(i % picture.layout.channels()) == picture.layout.colors) continue;
    double value = std::pow(double{picture.samples[i]}, babl_space_get_gamma(space));
    if (is_srgb)
      value = value <= 0.0031308 ? value * 12.92 : (1.055 * std::pow(value, 1 / 2.4)) - 0.055;
    picture.samples[i] = static_cast<float>(value);
  }
  return picture;
}

void set_property(GeglNode* node, const char* name, double value) {
  GParamSpec* spec = gegl_node_find_property(node, name);
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
    gegl_node_set(node, name, value, nullptr);
  } else if (spec != nullptr) {
    gegl_node_set(node, name, static_cast<int>(value), nullptr);
  }
}

void set_properties(GeglNode* node, const Settings& settings) {
  Settings::for_each(settings, [&](const char* name, auto value) {
    set_property(node, name, static_cast<double>(value));
  });
}

Graph graph_of(const Filter& filter, GeglBuffer* input, const Changes& changes) {
  Graph graph(input, filter.name);
  const incgauss::Settings settings = changes.for_filter(filter);
  for (const Parameter* each : filter.properties())
    set_property(graph.filter, each->name, each->get(settings));
  return graph;
}

Graph::Graph(GeglBuffer* input, const char* operation)
    : root(gegl_node_new()),
      source(gegl_node_new_child(root.get(), "operation", "gegl:buffer-source", "buffer", input,
                                 nullptr)),
      filter(gegl_node_new_child(root.get(), "operation", operation, nullptr)),
      sink(gegl_node_new_child(root.get(), "operation", "gegl:write-buffer", nullptr)) {
  gegl_node_link_many(source, filter, sink, nullptr);
}

Graph::Graph(GeglBuffer* input, const Settings& settings, const char* operation)
    : Graph(input, operation) {
  set_properties(filter, settings);
}

void connect_pad(GeglNode* from, GeglNode* to, const char* pad) {
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS  // its successor is not in GEGL 0.4.42
      gegl_node_connect_to(from, "output", to, pad);
  G_GNUC_END_IGNORE_DEPRECATIONS
}

GeglNode* Graph::follow(GeglBuffer* map) const {
  GeglNode* node =
      gegl_node_new_child(root.get(), "operation", "gegl:buffer-source", "buffer", map, nullptr);
  connect_pad(node, filter, "aux");

  return node;
}

const Babl* Graph::output_format() const {
  gegl_node_get_bounding_box(filter);  // prepares the graph
  return gegl_operation_get_format(gegl_node_get_gegl_operation(filter), "output");
}

void Graph::render_into(GeglBuffer* output, const std::vector<Rect>& chunks) const {
  gegl_node_set(sink, "buffer", output, nullptr);
  for (const Rect& chunk : chunks) {
    const GeglRectangle area = to_gegl(chunk);
    gegl_node_blit(sink, 1, &area, nullptr, nullptr, 0, GEGL_BLIT_DEFAULT);
  }
}

Picture Graph::render(const Babl* format, Coord chunk_size) const {
  const GeglRectangle area = to_gegl(extent());
  const Ref<GeglBuffer> output(gegl_buffer_new(&area, format));
  // Otherwise the operation would join the chunks into blocks, and their seams would go untested.
  if (chunk_size > 0) gegl_node_set(filter, "cache-policy", GEGL_CACHE_POLICY_NEVER, nullptr);
  render_into(output.get(), shuffled_chunks(extent(), chunk_size));
  return to_picture(output.get(), format);
}

Picture mipmap_of(const Graph& graph, int level) {
  Picture picture(reduced(graph.extent(), 1 << level), kRgba);
  const GeglRectangle area = to_gegl(picture.extent);
  g_object_set(gegl_config(), "mipmap-rendering", TRUE, nullptr);
  gegl_node_blit(graph.filter, 1.0 / (1 << level), &area, rgba(), picture.samples.data(), 0,
                 GEGL_BLIT_DEFAULT);
  g_object_set(gegl_config(), "mipmap-rendering", FALSE, nullptr);
  return picture;
}

double mipmap_error(const Graph& graph, GeglBuffer* right, int level) {
  Picture wanted(reduced(extent_of(right), 1 << level), kRgba);
  const GeglRectangle area = to_gegl(wanted.extent);
  gegl_buffer_get(right, &area, 1.0 / (1 << level), rgba(), wanted.samples.data(), 0,
                  GEGL_ABYSS_NONE);
  return difference(wanted, mipmap_of(graph, level));
}

Log::Log(const char* domain, GLogLevelFlags levels)
    : domain_(domain),
      handler_(g_log_set_handler(
          domain, levels,
          [](const char*, GLogLevelFlags, const char* text, gpointer self) {
            static std::mutex mutex;
            const std::lock_guard lock(mutex);
            static_cast<Log*>(self)->lines.emplace_back(text);
          },
          this)) {}

}  // namespace incgauss::test
