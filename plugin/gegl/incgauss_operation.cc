// The GObject types of the operations, and the module's entry points.

#include <gegl-plugin.h>

#include <atomic>
#include <new>
#include <utility>

#include "glue/block_cache.h"
#include "glue/linear_pixels.h"
#include "glue/owned.h"
#include "glue/pending_call.h"
#include "glue/renderer.h"
#include "glue/text.h"
#include "plugin/gegl/palette_watch.h"
#include "plugin/gegl/properties.h"
#include "plugin/gegl/selected_operation.h"

namespace incgauss {
namespace {

struct State {
  explicit State(const Filter& filter) : renderer(filter, filter.defaults) {}

  void forget_input() {
    renderer.forget_input();
    blocks.clear();
  }

  Renderer renderer;
  BlockCache blocks;
  PaletteWatch palettes;
  std::atomic<bool> renders_mipmaps =
      false;  // GEGL names the level only after it has asked for input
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

struct Class {
  union {
    GeglOperationAreaFilterClass area_filter;
    GeglOperationComposerClass composer;
  } parent;
  const Filter* filter;
};

State& state_of(gpointer object) {
  return *std::launder(reinterpret_cast<State*>(static_cast<Instance*>(object)->state.data()));
}

Renderer& renderer_of(gpointer object) { return state_of(object).renderer; }

GeglOperationClass* parent_class(gpointer object) {
  return GEGL_OPERATION_CLASS(g_type_class_peek_parent(G_OBJECT_GET_CLASS(object)));
}

bool is_map_pad(const gchar* pad) { return g_strcmp0(pad, "aux") == 0; }

void set_property(GObject* object, guint /*id*/, const GValue* value, GParamSpec* spec) {
  without_exceptions([&] {
    Renderer& renderer = renderer_of(object);
    const Parameter& parameter = *renderer.filter().find(spec->name);
    Settings settings = renderer.settings();
    // GObject checks the range, but some of its versions let NaN through.
    if (parameter.allows(number_in(value))) parameter.set(settings, number_in(value));
    renderer.set(settings);
    state_of(object).blocks.clear();
    state_of(object).has_reported_failure = false;
  });
}

void get_property(GObject* object, guint /*id*/, GValue* value, GParamSpec* spec) {
  const Renderer& renderer = renderer_of(object);
  without_exceptions(
      [&] { put_number(value, renderer.filter().find(spec->name)->get(renderer.settings())); });
}

void finalize(GObject* object) {
  state_of(object).~State();
  G_OBJECT_CLASS(parent_class(object))->finalize(object);
}

bool is_gimps_filter(GeglNode* node) {
  GeglNode* parent = gegl_node_get_parent(node);
  return parent != nullptr &&
         g_object_get_data(G_OBJECT(parent), "gimp-gegl-node-underlying-operation") == node;
}

// GIMP keeps a filter's result as linear floats with alpha. It shares tiles that already are such,
// and converts any others on one thread.
const Babl* cheapest_for_gimp(const Babl* format, const Settings& settings) {
  const bool is_free = settings.host.precision == Precision::kFloat;
  return is_free && layout_of(format).colors == 3 ? linear_rgba(format) : format;
}

// Within a selection, GIMP crops the input of a layer's first filter to the selection's bounds, but
// only until the file is reopened. A filter that is placed by shares of its input would move then,
// so it always takes the whole layer.
void lift_gimps_crop(GeglNode* node) {
  if (!is_gimps_filter(node)) return;
  GeglNode* crop = gegl_node_get_producer(node, "input", nullptr);
  if (crop != nullptr && g_strcmp0(gegl_node_get_operation(crop), "gegl:crop") == 0 &&
      gegl_node_get_passthrough(crop) == FALSE) {
    gegl_node_set_passthrough(crop, TRUE);
  }
}

void attach(GeglOperation* operation) {
  parent_class(operation)->attach(operation);
  // While a node is switched to pass-through, GEGL does not tell its operation what changes.
  const auto on_invalidated = +[](GeglNode* node, const GeglRectangle* change, gpointer self) {
    if (gegl_node_get_passthrough(node) != FALSE) state_of(self).forget_input();
    without_exceptions([&] { state_of(self).blocks.invalidate(from_gegl(*change)); });
    if (renderer_of(self).filter().spans_layer) lift_gimps_crop(node);
  };
  g_signal_connect_object(operation->node, "invalidated", G_CALLBACK(on_invalidated), operation,
                          GConnectFlags{});
}

Renderer::Outline outline_of(GeglOperation* operation, const char* pad) {
  if (gegl_node_has_pad(operation->node, pad) == FALSE) return {};
  const GeglRectangle* extent = gegl_operation_source_get_bounding_box(operation, pad);
  return {extent != nullptr ? from_gegl(*extent) : Rect{},
          gegl_operation_get_source_format(operation, pad)};
}

void prepare(GeglOperation* operation) {
  const Renderer::Outline input = outline_of(operation, "input");
  const Babl* format = input.format != nullptr ? input.format : babl_format("RGBA float");
  gegl_operation_set_format(operation, "input", format);
  without_exceptions([&] {
    state_of(operation).palettes.look_upstream_of(operation);
    Renderer& renderer = renderer_of(operation);
    format = renderer.prepare(input, outline_of(operation, "aux"));
    if (is_gimps_filter(operation->node) && !renderer.passes_through())
      format = cheapest_for_gimp(format, renderer.settings());
    state_of(operation).blocks.prepare(renderer.bounding_box(), format);
  });
  gegl_operation_set_format(operation, "output", format);
}

// A filter with a map cannot be live, so GIMP asks it for large chunks anyway.
bool works_in_blocks(GeglOperation* operation) {
  State& state = state_of(operation);
  if (state.renderer.filter().reads_map || state.renders_mipmaps || state.renderer.passes_through())
    return false;
  GeglCachePolicy policy = GEGL_CACHE_POLICY_AUTO;
  gboolean dont_cache = FALSE;
  g_object_get(operation->node, "cache-policy", &policy, "dont-cache", &dont_cache, nullptr);
  return policy != GEGL_CACHE_POLICY_NEVER && dont_cache == FALSE;
}

// If memory runs out here, the whole input is an answer that is never too small.
template <typename Query>
GeglRectangle region(GeglOperation* operation, const Query& query) {
  try {
    return to_gegl(query(renderer_of(operation)));
  } catch (const std::exception&) {
    return to_gegl(outline_of(operation, "input").extent);
  }
}

GeglRectangle get_bounding_box(GeglOperation* operation) {
  return region(operation, [](Renderer& renderer) { return renderer.bounding_box(); });
}

GeglRectangle get_required_for_output(GeglOperation* operation, const gchar* pad,
                                      const GeglRectangle* output) {
  return region(operation, [&](Renderer& renderer) {
    if (is_map_pad(pad)) return renderer.map_required_for(from_gegl(*output));
    State& state = state_of(operation);
    if (state.palettes.has_changed()) state.forget_input();
    const Rect request = from_gegl(*output);
    return renderer.required_for(works_in_blocks(operation) ? state.blocks.announce(request)
                                                            : request);
  });
}

GeglRectangle get_invalidated_by_change(GeglOperation* operation, const gchar* pad,
                                        const GeglRectangle* input) {
  return region(operation, [&](Renderer& renderer) {
    return is_map_pad(pad) ? renderer.invalidated_by_map(from_gegl(*input))
                           : renderer.invalidated_by(from_gegl(*input));
  });
}

// GEGL ignores what process() returns. GIMP shows the messages of GEGL's log domain to the user.
void report_failure(State& state, const char* cause) {
  const Filter& filter = state.renderer.filter();
  if (tell_pending_call(filter, state.renderer.settings(), cause) ||
      std::exchange(state.has_reported_failure, true))
    return;
  g_log("GEGL", G_LOG_LEVEL_MESSAGE, "%s: %s", filter.name, cause);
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
  Renderer& renderer = renderer_of(operation);
  const Ref<GeglBuffer> input(GEGL_BUFFER(gegl_operation_context_dup_object(context, "input")));
  const Ref<GeglBuffer> map(renderer.filter().reads_map
                                ? GEGL_BUFFER(gegl_operation_context_dup_object(context, "aux"))
                                : nullptr);
  gboolean succeeded = TRUE;
  try {
    if (input && !renderer.passes_through()) {
      const auto fetch = [&](const Rect& part) {
        return render_input(operation, input.get(), part);
      };
      const auto render = [&](GeglBuffer* to, const Rect& part) {
        renderer.render({input.get(), to, map.get(), nullptr, fetch}, part, level);
      };
      GeglBuffer* output = gegl_operation_context_get_target(context, "output");
      state_of(operation).renders_mipmaps = level > 0;
      if (works_in_blocks(operation)) {
        state_of(operation).blocks.serve(from_gegl(*rect), output, render);
      } else {
        render(output, from_gegl(*rect));
      }
      return TRUE;
    }
  } catch (const std::exception& error) {
    state_of(operation).forget_input();
    without_exceptions([&] { report_failure(state_of(operation), cause_of(error)); });
    succeeded = FALSE;
  }
  gegl_operation_context_set_object(context, "output", G_OBJECT(input.get()));
  return succeeded;
}

void init_class(gpointer klass, gpointer data) {
  const Filter& filter = *static_cast<const Filter*>(data);
  static_cast<Class*>(klass)->filter = &filter;
  GObjectClass* object_class = G_OBJECT_CLASS(klass);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;
  without_exceptions([&] { install_properties(object_class, filter); });

  GeglOperationClass* operation_class = GEGL_OPERATION_CLASS(klass);
  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;

  // No "op-version": GIMP drops a saved filter whose version differs. No "license": it would hide
  // the operation from programs that declare none.
  const bool enhances = g_strcmp0(filter.menu, "Enhance") == 0;
  // GIMP's search lists each operation by its title. One that began as the dialog's would come
  // first. TRANSLATORS: %s is the title of a filter
  const Allocated<char> title(g_strdup_printf(translate("On canvas: %s"), translate(filter.title)));
  gegl_operation_class_set_keys(operation_class, "name", filter.name, "title", title.get(),
                                "categories", enhances ? "enhance" : "blur", "description",
                                translate(filter.description), nullptr);
  // Tools > GEGL Operation lists the others.
  if (filter.on_canvas_label == nullptr) return;
  const Allocated<char> path(g_strconcat("<Image>/Filters/", filter.menu, "/",
                                         translate("Incremental, _On Canvas"), nullptr));
  gegl_operation_class_set_keys(operation_class, "gimp:menu-path", path.get(), "gimp:menu-label",
                                translate(filter.on_canvas_label), nullptr);
}

void register_type(const Filter& filter) {
  const std::string name = type_name("incgauss-" + filter.nick());
  if (g_type_from_name(name.c_str()) != 0) return;  // a second load, or a second copy
  const GTypeInfo info{.class_size = sizeof(Class),
                       .class_init = init_class,
                       .class_data = &filter,
                       .instance_size = sizeof(Instance),
                       .instance_init = [](GTypeInstance* object, gpointer klass) {
                         new (reinterpret_cast<Instance*>(object)->state.data())
                             State(*static_cast<Class*>(klass)->filter);
                       }};
  g_type_register_static(
      filter.reads_map ? GEGL_TYPE_OPERATION_COMPOSER : GEGL_TYPE_OPERATION_AREA_FILTER,
      name.c_str(), &info, GTypeFlags{});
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
  for (const Filter* filter : all_filters()) without_exceptions([&] { register_type(*filter); });
  register_selected_operation();
  return TRUE;
}
}
