// A grey layer under a live blur.
#pragma once

#include <gegl-plugin.h>

#include <utility>

#include "tests/support/core_blur.h"
#include "tests/support/graph.h"

namespace incgauss::test {

inline const Babl* grey() { return babl_format("Y float"); }

// As GIMP does, it keeps what it has rendered, and renders only what is invalidated.
class LiveView {
 public:
  LiveView(const Picture& picture, const Settings& settings)
      : layer(to_buffer(picture, grey())), graph(layer.get(), settings), settings_(settings) {
    // A node in between holds only the region that was required of it.
    upstream = gegl_node_new_child(graph.root.get(), "operation", "gegl:invert-linear", nullptr);
    gegl_node_link_many(graph.source, upstream, graph.filter, nullptr);
    const auto collect = +[](GeglNode*, const GeglRectangle* rect, Rect* all) {
      *all = hull(*all, from_gegl(*rect));
    };
    handler_ = g_signal_connect(graph.filter, "invalidated", G_CALLBACK(collect), &invalid_);
    set(settings);
  }
  LiveView(const LiveView&) = delete;
  LiveView& operator=(const LiveView&) = delete;
  ~LiveView() { g_signal_handler_disconnect(graph.filter, handler_); }

  void set(const Settings& settings) {
    settings_ = settings;
    set_properties(graph.filter, settings);
    invalid_ = graph.extent();
  }

  void paint(const Picture& dab) const {
    const GeglRectangle area = to_gegl(dab.extent);
    gegl_buffer_set(layer.get(), &area, 0, grey(), dab.samples.data(), GEGL_AUTO_ROWSTRIDE);
  }

  [[nodiscard]] const Rect& invalid() const { return invalid_; }

  // Updates the view, and returns how far it is from a fresh render.
  double staleness() {
    const GeglRectangle extent = to_gegl(graph.extent());
    gegl_buffer_set_extent(shown_.get(), &extent);
    graph.render_into(shown_.get(),
                      shuffled_chunks(intersect(std::exchange(invalid_, {}), graph.extent()), 200));
    const GeglRectangle whole = gegl_node_get_bounding_box(upstream);
    const Ref<GeglBuffer> input(gegl_buffer_new(&whole, graph.output_format()));
    gegl_node_blit_buffer(upstream, input.get(), &whole, 0, GEGL_ABYSS_NONE);
    return difference(to_picture(shown_.get(), grey()),
                      Graph(input.get(), settings_).render(grey()));
  }

  Ref<GeglBuffer> layer;
  Graph graph;
  GeglNode* upstream;

 private:
  Settings settings_;
  Ref<GeglBuffer> shown_{gegl_buffer_new(nullptr, grey())};
  Rect invalid_;
  gulong handler_;
};

}  // namespace incgauss::test
