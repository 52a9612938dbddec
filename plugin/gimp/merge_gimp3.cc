// Has GIMP 3 run a filter in its own process.

#include "glue/margin.h"
#include "glue/renderer.h"
#include "glue/selected_call.h"
#include "glue/text.h"
#include "plugin/gimp/host.h"
#include "plugin/gimp/live_filters_gimp3.h"

namespace incgauss::gimp {
namespace {

// While GIMP merges a filter, it shows no progress and cannot be stopped.
bool takes_long(Drawable drawable, const Filter& filter, const Settings& settings) {
  constexpr double kAboutTwoSeconds = 1.5e10;
  Renderer renderer(filter, settings);
  renderer.prepare(
      {drawable.on_canvas(), babl_format(drawable.has_alpha() ? "RGBA float" : "RGB float")}, {});
  const Rect layer = drawable.on_canvas();
  return !renderer.passes_through() &&
         renderer.work_for(layer) + work_of_margin(settings.host.margin, layer) > kAboutTwoSeconds;
}

bool has_whole_numbers(Drawable layer) {
  const Babl* stored = gimp_drawable_get_format(layer);
  return rounded_format(stored, layout_of(stored)) != nullptr;
}

// `copy` has the layer's pixels.
GimpDrawableFilter* new_filter_within_selection(Drawable layer, Drawable copy, const Filter& filter,
                                                const Settings& settings) {
  const SelectedCall call{&filter, settings, layer.on_canvas(), layer.selected()};
  GimpDrawableFilter* made =
      checked(gimp_drawable_filter_new(layer, kSelectedOperation, translate(filter.title)));
  g_object_set(gimp_drawable_filter_get_config(made), kSelectedProperty, call.text().c_str(),
               nullptr);
  gimp_drawable_filter_set_aux_input(made, "aux", copy);
  gimp_drawable_filter_set_aux_input(made, "aux2", layer.selection_channel());
  return made;
}

}  // namespace

void add_facts_of_host(RouteFacts& facts, Drawable drawable, const Filter& filter,
                       const Settings& settings) {
  facts.is_under_floating_selection = is_under_floating_selection(drawable);
  facts.has_live_filters = facts.is_layer && has_filters(drawable);
  // The other facts take time, and GIMP refuses a trial filter on some drawables.
  if (!facts.is_layer || facts.is_under_floating_selection) return;
  if (facts.has_map || facts.has_live_filters) return;
  std::vector<const char*> properties;
  for (const Parameter* each : filter.properties()) properties.push_back(each->name);
  facts.lacks_module = !module_has(filter.name, properties, drawable);
  facts.lacks_selection_operation =
      facts.has_selection && !module_has(kSelectedOperation, {kSelectedVersion}, drawable);
  facts.has_floats_on_own_curve = has_own_curves(drawable) && !has_whole_numbers(drawable);
  facts.takes_long = takes_long(drawable, filter, settings);
}

void merge(Route route, Drawable layer, Drawable copy, const Filter& filter,
           const Settings& settings) {
  gimp_drawable_merge_filter(layer, route == Route::kMergeWithinSelection
                                        ? new_filter_within_selection(layer, copy, filter, settings)
                                        : new_live_filter(layer, filter, settings));
  check_last_call();
  redraw_live_filters_over(layer);
}

}  // namespace incgauss::gimp
