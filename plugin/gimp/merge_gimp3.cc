// Has GIMP 3 run a filter in its own process.
#include <stdexcept>

#include "glue/pending_call.h"
#include "glue/renderer.h"
#include "glue/selected_call.h"
#include "glue/text.h"
#include "plugin/gimp/host.h"
#include "plugin/gimp/live_filters_gimp3.h"
#include "plugin/gimp/selection_gimp3.h"

namespace incgauss::gimp {
namespace {

// While GIMP merges a filter, it shows no progress and cannot be stopped.
bool takes_long(Drawable drawable, const Filter& filter, const Settings& settings) {
  constexpr double kAboutTwoSeconds = 1.5e10;
  Renderer renderer(filter);
  renderer.set(settings);
  renderer.prepare({drawable.on_canvas(), babl_format("RGBA float")}, {});
  return !renderer.passes_through() &&
         renderer.work_per_pixel() * static_cast<double>(drawable.on_canvas().area()) >
             kAboutTwoSeconds;
}

bool has_whole_numbers(Drawable layer) {
  const Babl* stored = gimp_drawable_get_format(layer);
  return rounded_format(stored, layout_of(stored)) != nullptr;
}

// GIMP mixes through a selection more slowly than we blur. Without one, though, it redraws the
// whole layer and keeps all of it for undo. Floats would not come out as from its own mixing.
bool module_should_mix(Drawable layer) {
  return 2 * layer.selected().area() >= layer.on_canvas().area() && has_whole_numbers(layer) &&
         WithoutSelection::leaves_no_trace(gimp_item_get_image(layer)) &&
         module_has(kSelectedOperation, {kMixesProperty}, layer);
}

// `copy` has the layer's pixels.
void merge_within_selection(Drawable layer, Drawable copy, const Filter& filter,
                            const Settings& settings) {
  GimpImage* image = gimp_item_get_image(layer);
  const SelectedCall call{&filter, settings, layer.on_canvas(), layer.selected()};
  std::optional<WithoutSelection> aside;
  if (module_should_mix(layer)) aside.emplace(image);
  GimpDrawableFilter* merged =
      gimp_drawable_filter_new(layer, kSelectedOperation, translate(filter.title));
  check_last_call();
  GimpDrawableFilterConfig* config = gimp_drawable_filter_get_config(merged);
  g_object_set(config, kSelectedProperty, call.text().c_str(), nullptr);
  if (aside) g_object_set(config, kMixesProperty, TRUE, nullptr);
  gimp_drawable_filter_set_aux_input(merged, "aux", copy);
  gimp_drawable_filter_set_aux_input(
      merged, "aux2", aside ? aside->saved() : Drawable(gimp_image_get_selection(image)));
  gimp_drawable_merge_filter(layer, merged);
  check_last_call();
}

}  // namespace

BlurInGimp blur_in_gimp(Drawable drawable, const Filter& filter, const Settings& settings) {
  std::vector<const char*> properties;
  for (const Parameter* each : filter.properties()) properties.push_back(each->name);
  // GIMP would mix the blur in among live filters.
  if (!drawable.is_layer() || is_under_floating_selection(drawable) || has_filters(drawable) ||
      !module_has(filter.name, properties, drawable))
    return nullptr;
  const bool has_selection = drawable.image_has_selection();
  if (has_selection && !module_has(kSelectedOperation, {}, drawable)) return nullptr;
  if (has_own_curves(drawable) && !has_whole_numbers(drawable)) return nullptr;
  if (takes_long(drawable, filter, settings)) return nullptr;
  const auto call = std::make_shared<PendingCall>(filter, settings);
  if (!call->is_announced()) return nullptr;
  return [=, &filter](Drawable copy) {
    if (has_selection) {
      merge_within_selection(drawable, copy, filter, settings);
    } else {
      gimp_drawable_merge_filter(drawable, new_live_filter(drawable, filter, settings));
      check_last_call();
    }
    if (const std::string cause = call->failure(); !cause.empty()) throw std::runtime_error(cause);
    redraw_live_filters_over(drawable);
  };
}

}  // namespace incgauss::gimp
