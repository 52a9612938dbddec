// Drives operations through real GEGL graphs, by their public names only.
#pragma once

#include <string>

#include "glue/gegl_types.h"
#include "glue/owned.h"
#include "tests/support/picture.h"

namespace incgauss::test {

// Starts GEGL, with the module from the build folder and none of the user's. On Windows it takes
// the user's, so that the installed one is tested.
void start_gegl();

inline const Babl* rgba() { return babl_format("RGBA float"); }

// `format` is the picture's, and `stored_as` the buffer's.
Ref<GeglBuffer> to_buffer(const Picture& picture, const Babl* format,
                          const Babl* stored_as = nullptr);
Picture to_picture(GeglBuffer* buffer, const Babl* format);

// Sets those that the node's operation has.
void set_property(GeglNode* node, const char* name, double value);
void set_properties(GeglNode* node, const Settings& settings);

void connect_pad(GeglNode* from, GeglNode* to, const char* pad);

// A buffer source, an operation, and a sink that converts formats as GIMP's does.
struct Graph {
  Graph(GeglBuffer* input, const char* operation);
  Graph(GeglBuffer* input, const Settings& settings, const char* operation = "incgauss:blur");

  // Returns the source that it connects to the aux pad.
  GeglNode* follow(GeglBuffer* map) const;

  [[nodiscard]] Rect extent() const { return from_gegl(gegl_node_get_bounding_box(filter)); }
  [[nodiscard]] const Babl* output_format() const;

  void render_into(GeglBuffer* output, const std::vector<Rect>& chunks) const;
  [[nodiscard]] Picture render(const Babl* format, Coord chunk_size = 0) const;

  Ref<GeglNode> root;
  GeglNode* source;
  GeglNode* filter;
  GeglNode* sink;
};

// `changes` are to the filter's defaults.
Graph graph_of(const Filter& filter, GeglBuffer* input, const Changes& changes);

Picture mipmap_of(const Graph& graph, int level);

// How far `graph`, rendered at a mipmap level, is from `right` reduced.
double mipmap_error(const Graph& graph, GeglBuffer* right, int level);

// Collects what is logged in one domain while it lives.
class Log {
 public:
  Log(const char* domain, GLogLevelFlags levels);
  Log(const Log&) = delete;
  Log& operator=(const Log&) = delete;
  ~Log() { g_log_remove_handler(domain_, handler_); }

  std::vector<std::string> lines;

 private:
  const char* domain_;
  guint handler_;
};

}  // namespace incgauss::test
