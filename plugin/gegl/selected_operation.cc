#include "plugin/gegl/selected_operation.h"

#include <gegl-plugin.h>

#include "glue/kept_pixels.h"
#include "glue/margin.h"
#include "glue/pending_call.h"
#include "glue/renderer.h"
#include "glue/selected_call.h"
#include "glue/text.h"

namespace incgauss {
namespace within_selection {
namespace {

// One merge, which GIMP asks for in chunks.
class Merge {
 public:
  explicit Merge(const std::string& text)
      : text_(text),
        call_(SelectedCall::from_text(text)),
        renderer_(*call_.filter, call_.settings) {}

  [[nodiscard]] const std::string& text() const { return text_; }

  const Babl* prepare(const Babl* stored) {
    const Rect& layer = call_.on_canvas;
    return renderer_.prepare({layer.shifted(-layer.x.begin, -layer.y.begin), stored}, {});
  }

  // `output` and `rect` count from the corner of the selection's bounds.
  void render(GeglBuffer* layer, GeglBuffer* selection, GeglBuffer* output, const Rect& rect) {
    const auto [x, y] = std::pair{call_.selected.x.begin, call_.selected.y.begin};
    render_on_layer(layer, on_layer(selection).get(), shifted(output, x, y).get(),
                    rect.shifted(x, y));
  }

  void report(const char* cause) const { tell_pending_call(*call_.filter, call_.settings, cause); }

 private:
  // Once a live filter has been undone, GIMP 3.0 gives an 8-bit selection a curve, but leaves its
  // values as they are.
  Ref<GeglBuffer> on_layer(GeglBuffer* selection) const {
    Ref<GeglBuffer> moved = shifted(selection, -call_.on_canvas.x.begin, -call_.on_canvas.y.begin);
    gegl_buffer_set_format(moved.get(), variant_of(gegl_buffer_get_format(selection), false, true));
    return moved;
  }

  void render_on_layer(GeglBuffer* layer, GeglBuffer* selection, GeglBuffer* output,
                       const Rect& rect) {
    if (renderer_.passes_through()) {
      const GeglRectangle area = to_gegl(rect);
      return gegl_buffer_copy(layer, &area, GEGL_ABYSS_NONE, output, &area);
    }
    if (!counted_) {
      g_log(kLogDomain, G_LOG_LEVEL_DEBUG, "the host merges within a selection");
      renderer_.begin_picture(call_.selected);
      counted_ = without_margin(selection, call_.settings.host.margin,
                                renderer_.required_for(call_.selected));
      kept_ = kept_pixels(layer, selection, counted_.get(), call_.settings.host, call_.selected);
    }
    renderer_.render({layer, output, nullptr, counted_.get(), nullptr, kept_.get()}, rect);
  }

  std::string text_;
  SelectedCall call_;
  Renderer renderer_;
  Ref<GeglBuffer> counted_;
  Ref<GeglBuffer> kept_;
};

constexpr const char* kMergeKey = "incgauss-merge";
constexpr guint kCallId = 1;
constexpr guint kVersionId = 2;

// Null until there is a call.
Merge* merge_of(gpointer object) {
  return static_cast<Merge*>(g_object_get_data(G_OBJECT(object), kMergeKey));
}

void set_property(GObject* object, guint id, const GValue* value, GParamSpec* /*spec*/) {
  if (id != kCallId) return;
  const char* text = g_value_get_string(value);
  g_object_set_data(object, kMergeKey, nullptr);
  if (text == nullptr || *text == '\0') return;
  without_exceptions([&] {
    g_object_set_data_full(object, kMergeKey, new Merge(text),
                           [](gpointer merge) { delete static_cast<Merge*>(merge); });
  });
}

void get_property(GObject* object, guint id, GValue* value, GParamSpec* /*spec*/) {
  if (id != kCallId) return;
  const Merge* merge = merge_of(object);
  g_value_set_string(value, merge != nullptr ? merge->text().c_str() : "");
}

void prepare(GeglOperation* operation) {
  const Babl* format = gegl_operation_get_source_format(operation, "aux");
  if (Merge* merge = merge_of(operation); merge != nullptr && format != nullptr)
    without_exceptions([&] { format = merge->prepare(format); });
  gegl_operation_set_format(operation, "output",
                            format != nullptr ? format : babl_format("RGBA float"));
}

GeglRectangle extent_at(GeglOperation* operation, const gchar* pad) {
  const GeglRectangle* extent = gegl_operation_source_get_bounding_box(operation, pad);
  return extent != nullptr ? *extent : GeglRectangle{};
}

gboolean process(GeglOperation* operation, GeglOperationContext* context, const gchar* /*pad*/,
                 const GeglRectangle* rect, gint /*level*/) {
  const auto buffer_at = [&](const char* pad) {
    return Ref<GeglBuffer>(GEGL_BUFFER(gegl_operation_context_dup_object(context, pad)));
  };
  const auto [layer, selection] = std::pair{buffer_at("aux"), buffer_at("aux2")};
  Merge* merge = merge_of(operation);
  try {
    if (merge != nullptr && layer && selection) {
      merge->render(layer.get(), selection.get(),
                    gegl_operation_context_get_target(context, "output"), from_gegl(*rect));
      return TRUE;
    }
  } catch (const std::exception& error) {
    without_exceptions([&] { merge->report(cause_of(error)); });
  }
  gegl_operation_context_set_object(context, "output", G_OBJECT(buffer_at("input").get()));
  return FALSE;
}

void init_class(gpointer klass, gpointer /*data*/) {
  GObjectClass* object_class = G_OBJECT_CLASS(klass);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  // The plug-in Batcher fails to list any operation if one property lacks a label.
  constexpr auto kFlags = static_cast<GParamFlags>(G_PARAM_READWRITE | int{GEGL_PARAM_PAD_INPUT});
  g_object_class_install_property(
      object_class, kCallId, g_param_spec_string(kSelectedProperty, "Call", "Call", "", kFlags));
  g_object_class_install_property(
      object_class, kVersionId,
      g_param_spec_boolean(kSelectedVersion, "Version", "Version", FALSE, kFlags));

  GeglOperationClass* operation_class = GEGL_OPERATION_CLASS(klass);
  operation_class->prepare = prepare;
  operation_class->process = process;
  operation_class->get_bounding_box = [](GeglOperation* own) { return extent_at(own, "input"); };
  operation_class->get_required_for_output = [](GeglOperation* own, const gchar* pad,
                                                const GeglRectangle* output) {
    return g_strcmp0(pad, "input") == 0 ? *output : extent_at(own, pad);
  };
  // Not in the category "hidden", whose operations GIMP 3.2 refuses to a plug-in.
  gegl_operation_class_set_keys(
      operation_class, "name", kSelectedOperation, "title", "incgauss (internal)", "categories",
      "blur", "description", "A step of incgauss's plug-in, which does nothing by itself", nullptr);
}

}  // namespace
}  // namespace within_selection

void register_selected_operation() {
  constexpr const char* kName = "IncgaussWithinSelection";
  if (g_type_from_name(kName) != 0) return;  // a second load, or a second copy
  g_type_register_static_simple(GEGL_TYPE_OPERATION_COMPOSER3, kName,
                                sizeof(GeglOperationComposer3Class), within_selection::init_class,
                                sizeof(GeglOperationComposer3), nullptr, GTypeFlags{});
}

}  // namespace incgauss
