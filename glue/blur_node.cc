#include "glue/blur_node.h"

#include <stdexcept>

#include "glue/text.h"

namespace incgauss {

void require_operation() {
  if (gegl_has_operation(kOperationName) != FALSE) return;
  throw std::runtime_error(format(
      translate("GEGL does not find the operation %s. Install incgauss again, and check that "
                "GEGL_PATH, if it is set, includes the module's folder."),
      kOperationName));
}

BlurNode::BlurNode(GeglBuffer* input) : graph_(gegl_node_new()) {
  require_operation();
  GeglNode* source = gegl_node_new_child(graph_.get(), "operation", "gegl:buffer-source", "buffer",
                                         input, nullptr);
  blur_ = gegl_node_new_child(graph_.get(), "operation", kOperationName, nullptr);
  // Unlike gegl_node_blit_buffer, this converts formats on all threads.
  writer_ = gegl_node_new_child(graph_.get(), "operation", "gegl:write-buffer", nullptr);
  gegl_node_link_many(source, blur_, writer_, nullptr);
  const auto on_failure =
      +[](GObject*, const char* cause, BlurNode* self) { self->failure_.reset(g_strdup(cause)); };
  g_signal_connect(gegl_node_get_gegl_operation(blur_), kFailedSignal, G_CALLBACK(on_failure),
                   this);
}

void BlurNode::set(const Settings& settings) {
  for (const Parameter& each : parameters()) {
    GValue value = G_VALUE_INIT;
    g_value_init(&value, gegl_node_find_property(blur_, each.name)->value_type);
    put_number(&value, each.get(settings));
    gegl_node_set_property(blur_, each.name, &value);
  }
}

void BlurNode::render(const Rect& rect, GeglBuffer* output) {
  const GeglRectangle area = to_gegl(rect);
  failure_.reset();
  gegl_node_set(writer_, "buffer", output, nullptr);
  gegl_node_blit(writer_, 1, &area, nullptr, nullptr, 0, GEGL_BLIT_DEFAULT);
  if (failure_) throw std::runtime_error(failure_.get());
}

std::string BlurNode::describe() const {
  gegl_node_get_bounding_box(blur_);  // prepares the graph
  char* text = nullptr;
  g_signal_emit_by_name(gegl_node_get_gegl_operation(blur_), kDescribeSignal, &text);
  const Allocated<char> owned(text);
  return text == nullptr ? "" : text;
}

}  // namespace incgauss
