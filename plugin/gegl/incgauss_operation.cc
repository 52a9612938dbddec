// The GObject types of the three operations, and the module's entry points.

#include <gegl-plugin.h>

#include <new>
#include <utility>

#include "glue/failure_marker.h"
#include "glue/filter.h"
#include "glue/owned.h"

#include "glue/text.h"
#include "plugin/gegl/palette_watch.h"
#include "plugin/gegl/properties.h"

namespace incgauss {
namespace {

struct State {
  explicit State(const Operation& operation) : filter(operation) {}

  Filter filter;
  PaletteWatch palettes;
  bool has_reported_failure = false;
};

// GIMP renders area filters in larger chunks than others, but only a composer has an aux pad. All
// of either parent's work is overridden.
struct Instance {
  union {
    GeglOperationAreaFilter area_filter;
    GeglOperationComposer composer;
  } parent;
  alignas(gpointer) std::array<std::byte, sizeof(State)> state;
};
static_assert(alignof(State) <= alignof(gpointer));

State& state_of(gpointer object) {
  return *std::launder(reinterpret_cast<State*>(static_cast<Instance*>(object)->state.data()));
}

Filter& filter_of(gpointer object) { return state_of(object).filter; }

GeglOperationClass* parent_class(gpointer object) {
  return GEGL_OPERATION_CLASS(g_type_class_peek_parent(G_OBJECT_GET_CLASS(object)));
}

bool is_map_pad(const gchar* pad) { return g_strcmp0(pad, "aux") == 0; }

void set_property(GObject* object, guint id, const GValue* value, GParamSpec* /*spec*/) {
  Filter& filter = filter_of(object);
  filter.set(filter.operation().parameters[id - 1], number_in(value));
  state_of(object).has_reported_failure = false;
}

void get_property(GObject* object, guint id, GValue* value, GParamSpec* /*spec*/) {
  const Filter& filter = filter_of(object);
  put_number(value, filter.operation().parameters[id - 1].get(filter.settings()));
}

void finalize(GObject* object) {
  state_of(object).~State();
  G_OBJECT_CLASS(parent_class(object))->finalize(object);
}

// Within a selection, GIMP crops the input of a layer's first filter to the selection's bounds, but
// only until the file is reopened. A shape lies on its input and would move then, so it always
// takes the whole layer.
void lift_gimps_crop(GeglNode* node) {
  GeglNode* parent = gegl_node_get_parent(node);
  if (parent == nullptr ||
      g_object_get_data(G_OBJECT(parent), "gimp-gegl-node-underlying-operation") != node)
    return;
  GeglNode* crop = gegl_node_get_producer(node, "input", nullptr);
  if (crop != nullptr && g_strcmp0(gegl_node_get_operation(crop), "gegl:crop") == 0 &&
      gegl_node_get_passthrough(crop) == FALSE) {
    gegl_node_set_passthrough(crop, TRUE);
  }
}

void attach(GeglOperation* operation) {
  parent_class(operation)->attach(operation);
  // While a node is switched to pass-through, GEGL does not tell its operation what changes.
  const auto on_invalidated = +[](GeglNode* node, const GeglRectangle*, gpointer self) {
    if (gegl_node_get_passthrough(node) != FALSE) filter_of(self).forget_input();
    if (&filter_of(self).operation() == &kFocus) lift_gimps_crop(node);
  };
  g_signal_connect_object(operation->node, "invalidated", G_CALLBACK(on_invalidated), operation,
                          GConnectFlags{});
}

Filter::Outline outline_of(GeglOperation* operation, const char* pad) {
  if (gegl_node_has_pad(operation->node, pad) == FALSE) return {};
  const GeglRectangle* extent = gegl_operation_source_get_bounding_box(operation, pad);
  return {extent != nullptr ? from_gegl(*extent) : Rect{},
          gegl_operation_get_source_format(operation, pad)};
}

void prepare(GeglOperation* operation) {
  const Filter::Outline input = outline_of(operation, "input");
  const Babl* format = input.format != nullptr ? input.format : babl_format("RGBA float");
  gegl_operation_set_format(operation, "input", format);
  without_exceptions([&] {
    state_of(operation).palettes.look_upstream_of(operation);
    format = filter_of(operation).prepare(input, outline_of(operation, "aux"));
  });
  gegl_operation_set_format(operation, "output", format);
}

// If memory runs out here, the whole input is an answer that is never too small.
template <typename Query>
GeglRectangle region(GeglOperation* operation, const Query& query) {
  try {
    return to_gegl(query(filter_of(operation)));
  } catch (const std::exception&) {
    return to_gegl(outline_of(operation, "input").extent);
  }
}

GeglRectangle get_bounding_box(GeglOperation* operation) {
  return region(operation, [](Filter& filter) { return filter.bounding_box(); });
}

GeglRectangle get_required_for_output(GeglOperation* operation, const gchar* pad,
                                      const GeglRectangle* output) {
  if (is_map_pad(pad)) return *output;
  return region(operation, [&](Filter& filter) {
    if (state_of(operation).palettes.has_changed()) filter.forget_input();
    return filter.required_for(from_gegl(*output));
  });
}

GeglRectangle get_invalidated_by_change(GeglOperation* operation, const gchar* pad,
                                        const GeglRectangle* input) {
  return region(operation, [&](Filter& filter) {
    if (!is_map_pad(pad)) return filter.invalidated_by(from_gegl(*input));
    filter.begin_picture(from_gegl(*input));
    return from_gegl(*input);
  });
}

// GEGL ignores what process() returns. GIMP shows the messages of GEGL's log domain to the user.
void report_failure(State& state, const char* cause) {
  const Operation& operation = state.filter.operation();
  if (leave_failure(operation, state.filter.settings(), cause)) return;
  if (std::exchange(state.has_reported_failure, true)) return;
  g_log("GEGL", G_LOG_LEVEL_MESSAGE, "%s: %s", operation.name, cause);
}

Ref<GeglBuffer> render_input(GeglOperation* operation, GeglBuffer* like, const Rect& part) {
  const GeglRectangle area = to_gegl(part);
  Ref<GeglBuffer> buffer(gegl_buffer_new(&area, gegl_buffer_get_format(like)));
  gegl_node_blit_buffer(gegl_operation_get_source_node(operation, "input"), buffer.get(), &area, 0,
                        GEGL_ABYSS_NONE);
  return buffer;
}

// Does its own threading, since the parent classes would give each thread a copy of the input. Like
// them, it holds on to its inputs, which a change of the graph may take from the context.
gboolean process(GeglOperation* operation, GeglOperationContext* context, const gchar* pad,
                 const GeglRectangle* rect, gint level) {
  g_return_val_if_fail(g_strcmp0(pad, "output") == 0, FALSE);
  Filter& filter = filter_of(operation);
  const Ref<GeglBuffer> input(GEGL_BUFFER(gegl_operation_context_dup_object(context, "input")));
  const Ref<GeglBuffer> map(&filter.operation() == &kMap
                                ? GEGL_BUFFER(gegl_operation_context_dup_object(context, "aux"))
                                : nullptr);
  gboolean succeeded = TRUE;
  try {
    if (input && !filter.passes_through()) {
      const auto fetch = [&](const Rect& part) {
        return render_input(operation, input.get(), part);
      };
      filter.render({input.get(), gegl_operation_context_get_target(context, "output"), map.get(),
                     nullptr, fetch},
                    from_gegl(*rect), level);
      return TRUE;
    }
  } catch (const std::exception& error) {
    filter.forget_input();
    report_failure(state_of(operation), cause_of(error));
    succeeded = FALSE;
  }
  gegl_operation_context_set_object(context, "output", G_OBJECT(input.get()));
  return succeeded;
}

// Null for the one that GIMP cannot keep as a live filter: Tools > GEGL Operation lists it.
const char* menu_label_of(const Operation& operation) {
  if (&operation == &kBlur) return translate("Incremental Gaussian Blur (_On Canvas)...");
  return &operation == &kFocus ? translate("Incremental Focus Blur (On C_anvas)...") : nullptr;
}

template <const Operation& kOperation>
void init_class(gpointer klass, gpointer /*data*/) {
  GObjectClass* object_class = G_OBJECT_CLASS(klass);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;
  without_exceptions([&] { install_properties(object_class, kOperation); });

  GeglOperationClass* operation_class = GEGL_OPERATION_CLASS(klass);
  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;

  // No "op-version": GIMP drops a saved filter whose version differs. No "license": it would hide
  // the operation from programs that declare none.
  gegl_operation_class_set_keys(operation_class, "name", kOperation.name, "title",
                                translate(kOperation.title), "categories", "blur", "description",
                                translate(kOperation.description), nullptr);
  if (const char* label = menu_label_of(kOperation)) {
    gegl_operation_class_set_keys(operation_class, "gimp:menu-path", "<Image>/Filters/Blur",
                                  "gimp:menu-label", label, nullptr);
  }
}

template <const Operation& kOperation>
void register_type(const char* name, GType parent) {
  if (g_type_from_name(name) != 0) return;  // a second load, or a second copy
  const auto init_instance = [](GTypeInstance* object, gpointer) {
    new (reinterpret_cast<Instance*>(object)->state.data()) State(kOperation);
  };
  g_type_register_static_simple(
      parent, name,
      std::max(sizeof(GeglOperationAreaFilterClass), sizeof(GeglOperationComposerClass)),
      init_class<kOperation>, sizeof(Instance), init_instance, GTypeFlags{});
}

}  // namespace
}  // namespace incgauss

extern "C" {

G_MODULE_EXPORT const GeglModuleInfo* gegl_module_query(GTypeModule* /*module*/) {
  static const GeglModuleInfo kInfo{GEGL_MODULE_ABI_VERSION};
  return &kInfo;
}

// GEGL loads a module, unloads it and loads it again. This one stays, so its types can be static.
G_MODULE_EXPORT const gchar* g_module_check_init(GModule* module) {
  g_module_make_resident(module);
  return nullptr;
}

G_MODULE_EXPORT gboolean gegl_module_register(GTypeModule* /*module*/) {
  using namespace incgauss;
  register_type<kBlur>("IncgaussBlur", GEGL_TYPE_OPERATION_AREA_FILTER);
  register_type<kFocus>("IncgaussFocus", GEGL_TYPE_OPERATION_AREA_FILTER);
  register_type<kMap>("IncgaussMap", GEGL_TYPE_OPERATION_COMPOSER);
  return TRUE;
}
}
