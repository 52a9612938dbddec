// The GObject type of incgauss:blur, and the module's entry points.

#include <gegl-plugin.h>

#include <new>
#include <utility>

#include "glue/failure_marker.h"
#include "glue/text.h"
#include "plugin/gegl/blur.h"
#include "plugin/gegl/properties.h"

namespace incgauss {
namespace {

constexpr const char* kTypeName = "IncgaussBlur";

// GIMP renders area filters in larger chunks than others. All of the parent's work is overridden.
struct Operation {
  GeglOperationAreaFilter parent;
  alignas(gpointer) std::array<std::byte, sizeof(Blur)> blur;
  bool has_reported_failure;
};
static_assert(alignof(Blur) <= alignof(gpointer));

Operation& instance(gpointer object) { return *static_cast<Operation*>(object); }

Blur& blur_of(gpointer object) {
  return *std::launder(reinterpret_cast<Blur*>(instance(object).blur.data()));
}

GeglOperationClass* parent_class() {
  return GEGL_OPERATION_CLASS(g_type_class_peek(GEGL_TYPE_OPERATION_AREA_FILTER));
}

void set_property(GObject* object, guint id, const GValue* value, GParamSpec* /*spec*/) {
  blur_of(object).set(parameters()[id - 1], number_in(value));
  instance(object).has_reported_failure = false;
}

void get_property(GObject* object, guint id, GValue* value, GParamSpec* /*spec*/) {
  put_number(value, parameters()[id - 1].get(blur_of(object).settings()));
}

void finalize(GObject* object) {
  blur_of(object).~Blur();
  G_OBJECT_CLASS(parent_class())->finalize(object);
}

void attach(GeglOperation* operation) {
  parent_class()->attach(operation);
  // While a node is switched to pass-through, GEGL does not tell its operation what changes.
  const auto on_invalidated = +[](GeglNode* node, const GeglRectangle*, gpointer self) {
    if (gegl_node_get_passthrough(node) != FALSE) blur_of(self).forget_input();
  };
  g_signal_connect_object(operation->node, "invalidated", G_CALLBACK(on_invalidated), operation,
                          GConnectFlags{});
}

GeglRectangle input_extent(GeglOperation* operation) {
  const GeglRectangle* extent = gegl_operation_source_get_bounding_box(operation, "input");
  return extent != nullptr ? *extent : GeglRectangle{0, 0, 0, 0};
}

void prepare(GeglOperation* operation) {
  const Rect extent = from_gegl(input_extent(operation));
  const Babl* source_format = gegl_operation_get_source_format(operation, "input");
  const Babl* format = source_format != nullptr ? source_format : babl_format("RGBA float");
  without_exceptions([&] { format = blur_of(operation).prepare(extent, source_format); });
  gegl_operation_set_format(operation, "input", format);
  gegl_operation_set_format(operation, "output", format);
}

// If memory runs out here, the whole input is an answer that is never too small.
template <typename Query>
GeglRectangle region(GeglOperation* operation, const Query& query) {
  try {
    return to_gegl(query(blur_of(operation)));
  } catch (const std::exception&) {
    return input_extent(operation);
  }
}

GeglRectangle get_bounding_box(GeglOperation* operation) {
  return region(operation, [](Blur& blur) { return blur.bounding_box(); });
}

GeglRectangle get_required_for_output(GeglOperation* operation, const gchar* /*pad*/,
                                      const GeglRectangle* output) {
  return region(operation, [&](Blur& blur) { return blur.required_for(from_gegl(*output)); });
}

GeglRectangle get_invalidated_by_change(GeglOperation* operation, const gchar* /*pad*/,
                                        const GeglRectangle* input) {
  return region(operation, [&](Blur& blur) { return blur.invalidated_by(from_gegl(*input)); });
}

// GEGL ignores what process() returns. GIMP shows the messages of GEGL's log domain to the user.
void report_failure(GeglOperation* operation, const char* cause) {
  const guint signal = g_signal_lookup(kFailedSignal, G_OBJECT_TYPE(operation));
  if (g_signal_has_handler_pending(operation, signal, 0, FALSE) != FALSE) {
    g_signal_emit(operation, signal, 0, cause);
  } else if (!std::exchange(instance(operation).has_reported_failure, true)) {
    leave_failure_marker(cause);
    g_log("GEGL", G_LOG_LEVEL_MESSAGE, "%s: %s", kOperationName, cause);
  }
}

// Does its own threading, since the filter class would give each thread a copy of the input.
gboolean process(GeglOperation* operation, GeglOperationContext* context, const gchar* /*pad*/,
                 const GeglRectangle* rect, gint level) {
  Blur& blur = blur_of(operation);
  GObject* input = gegl_operation_context_get_object(context, "input");
  gboolean succeeded = TRUE;
  try {
    if (input != nullptr && !blur.passes_through()) {
      blur.render(GEGL_BUFFER(input), gegl_operation_context_get_target(context, "output"),
                  from_gegl(*rect), level);
      return TRUE;
    }
  } catch (const std::exception& error) {
    blur.forget_input();
    report_failure(operation, cause_of(error));
    succeeded = FALSE;
  }
  gegl_operation_context_set_object(context, "output", input);
  return succeeded;
}

char* describe(GeglOperation* operation) {
  char* text = nullptr;
  without_exceptions([&] { text = g_strdup(blur_of(operation).describe().c_str()); });
  return text;
}

void init_class(gpointer klass, gpointer /*data*/) {
  GObjectClass* object_class = G_OBJECT_CLASS(klass);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;
  without_exceptions([&] { install_properties(object_class); });

  GeglOperationClass* operation_class = GEGL_OPERATION_CLASS(klass);
  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;

  const GType type = G_TYPE_FROM_CLASS(klass);
  g_signal_new(kFailedSignal, type, G_SIGNAL_RUN_LAST, 0, nullptr, nullptr, nullptr, G_TYPE_NONE, 1,
               G_TYPE_STRING | G_SIGNAL_TYPE_STATIC_SCOPE);
  g_signal_new_class_handler(kDescribeSignal, type,
                             static_cast<GSignalFlags>(G_SIGNAL_RUN_LAST | G_SIGNAL_ACTION),
                             G_CALLBACK(describe), nullptr, nullptr, nullptr, G_TYPE_STRING, 0);

  // No "op-version": GIMP drops a saved filter whose version differs. No "license": it would hide
  // the operation from programs that declare none.
  const std::array<std::array<const char*, 2>, 6> keys{{
      {"name", kOperationName},
      {"title", translate("Incremental Gaussian Blur")},
      {"categories", "blur"},
      {"description", translate("A fast Gaussian blur that is right to 16 bits")},
      {"gimp:menu-path", "<Image>/Filters/Blur"},
      {"gimp:menu-label", translate("Incremental Gaussian Blur (_On Canvas)...")},
  }};
  for (const auto& [key, value] : keys) gegl_operation_class_set_key(operation_class, key, value);
}

void init_instance(GTypeInstance* object, gpointer /*klass*/) {
  new (instance(object).blur.data()) Blur();
}

}  // namespace
}  // namespace incgauss

extern "C" {

G_MODULE_EXPORT const GeglModuleInfo* gegl_module_query(GTypeModule* /*module*/) {
  static const GeglModuleInfo kInfo{GEGL_MODULE_ABI_VERSION};
  return &kInfo;
}

// GEGL loads a module, unloads it and loads it again. This one stays, so its type can be static.
G_MODULE_EXPORT const gchar* g_module_check_init(GModule* module) {
  g_module_make_resident(module);
  return nullptr;
}

G_MODULE_EXPORT gboolean gegl_module_register(GTypeModule* /*module*/) {
  using namespace incgauss;
  if (g_type_from_name(kTypeName) != 0) return TRUE;  // a second load, or a second copy
  g_type_register_static_simple(GEGL_TYPE_OPERATION_AREA_FILTER, kTypeName,
                                sizeof(GeglOperationAreaFilterClass), init_class, sizeof(Operation),
                                init_instance, GTypeFlags{});
  return TRUE;
}
}
