#include <algorithm>
#include <stdexcept>

#include "glue/pending_call.h"
#include "glue/renderer.h"
#include "glue/text.h"
#include "plugin/gimp/config_gimp3.h"
#include "plugin/gimp/filtered_gimp3.h"
#include "plugin/gimp/host.h"

namespace incgauss::gimp {
namespace {

bool has_filters(Drawable drawable) {
  const Allocated<GimpDrawableFilter*> filters(gimp_drawable_get_filters(drawable));
  return filters && *filters != nullptr;
}

// Whether GIMP has loaded a module with the operation, and with these of its parameters. The module
// may be missing, or of an older release.
bool gimp_has(const Filter& filter, const std::vector<const Parameter*>& parameters,
              Drawable drawable) {
  GimpDrawableFilter* live = gimp_drawable_filter_new(drawable, filter.name, "");
  if (live == nullptr) return false;
  const bool has_all = std::ranges::all_of(parameters, [&](const Parameter* each) {
    return config_has(gimp_drawable_filter_get_config(live), *each);
  });
  gimp_drawable_filter_delete(live);
  return has_all;
}

bool has_own_curves(Drawable drawable) {
  return own_conversion(gimp_drawable_get_format(drawable), Light::kLinear).has_value();
}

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

void apply_filter(Drawable drawable, const Filter& filter, const Settings& settings,
                  void (*apply)(GimpDrawable*, GimpDrawableFilter*)) {
  GimpDrawableFilter* live =
      gimp_drawable_filter_new(drawable, filter.name, translate(filter.title));
  check_last_call();
  write_config(gimp_drawable_filter_get_config(live), filter, settings);
  apply(drawable, live);
  check_last_call();
}

// From 3.2 on, GIMP's own tool refuses to merge a filter into text, vectors or a link. One build of
// the plug-in serves 3.0 too, so it asks by name.
bool is_kept_editable(Drawable drawable) {
  const auto is = [&](const char* question) {
    if (gimp_pdb_procedure_exists(gimp_get_pdb(), question) == FALSE) return std::optional<bool>();
    const std::unique_ptr<GimpValueArray, decltype(&gimp_value_array_unref)> answer(
        gimp_procedure_run(gimp_pdb_lookup_procedure(gimp_get_pdb(), question), "item-id",
                           drawable.id(), nullptr),
        gimp_value_array_unref);
    check_last_call();
    return std::optional(GIMP_VALUES_GET_BOOLEAN(answer.get(), 1) != FALSE);
  };
  const std::optional<bool> is_link = is("gimp-item-id-is-link-layer");
  return is_link && (*is_link || is("gimp-item-id-is-vector-layer") == true ||
                     is("gimp-item-id-is-text-layer") == true);
}

}  // namespace

std::optional<ui::LiveOption> live_option(const std::vector<Drawable>& drawables,
                                          const Filter& filter) {
  if (filter.find("non-destructive") == nullptr)
    return ui::LiveOption{false, translate("A blur with a map cannot be a live filter."), {}};
  ui::LiveOption option;

  for (const Drawable drawable : drawables) {
    if (!drawable.is_layer() || gimp_layer_is_floating_sel(drawable) != FALSE) {
      return ui::LiveOption{
          false,
          translate("Masks, channels and floating selections cannot have live filters."),
          {}};
    }
    if (drawable.is_group()) {
      option = {true, translate("A layer group can only be blurred with a live filter."), {}};
    } else if (!option.forced && is_kept_editable(drawable)) {
      option = {true,
                translate("Text, vector and link layers stay editable under a live filter. "
                          "Rasterise the layer to blur its pixels."),
                {}};
    }
  }
  if (!gimp_has(filter, {}, drawables.front())) {
    return ui::LiveOption{
        false,
        translate("Live filters need incgauss's GEGL module, which this GIMP has not loaded."),
        {}};
  }
  if (std::ranges::any_of(drawables, has_filters)) {
    option.destructive_note = translate(
        "The layer's own pixels are blurred, as previewed. Its live filters stay on top.");
  }
  return option;
}

// GIMP crops the input of a layer's first filter to the selection's bounds, but only until the file
// is reopened. So ours is added as the second, and looks the same before and after.
void append_filter(Drawable drawable, const Filter& filter, Settings settings) {
  // A result in floats may feed another filter, unless GIMP would turn it back wrongly.
  settings.set("precision", has_own_curves(drawable) ? Precision::kInput : Precision::kFloat);
  std::unique_ptr<GimpDrawableFilter, decltype(&gimp_drawable_filter_delete)> first(
      nullptr, gimp_drawable_filter_delete);
  if (drawable.image_has_selection() && !has_filters(drawable)) {
    first.reset(gimp_drawable_filter_new(drawable, kBlur.name, ""));
    check_last_call();
    write_config(gimp_drawable_filter_get_config(first.get()), kBlur,
                 kBlur.defaults().with({{"sigma-x", 0}, {"sigma-y", 0}}));
    gimp_drawable_append_filter(drawable, first.get());
  }
  apply_filter(drawable, filter, settings, gimp_drawable_append_filter);
}

std::function<void()> blur_in_gimp(Drawable drawable, const Filter& filter,
                                   const Settings& settings) {
  // GIMP would cut the input off at the selection's bounds, and mix the blur in among live filters.
  if (!drawable.is_layer() || drawable.image_has_selection() || has_filters(drawable) ||
      !gimp_has(filter, filter.properties(), drawable)) {
    return nullptr;
  }
  const Babl* stored = gimp_drawable_get_format(drawable);
  if (has_own_curves(drawable) && rounded_format(stored, layout_of(stored)) == nullptr)
    return nullptr;
  if (takes_long(drawable, filter, settings)) return nullptr;
  const auto call = std::make_shared<PendingCall>(filter, settings);
  if (!call->is_announced()) return nullptr;
  return [drawable, &filter, settings, call] {
    apply_filter(drawable, filter, settings, gimp_drawable_merge_filter);
    if (const std::string cause = call->failure(); !cause.empty()) throw std::runtime_error(cause);
    redraw_live_filters_over(drawable);
  };
}

void redraw_live_filters_over(Drawable drawable) {
  for (const Drawable item : drawable.with_owners()) {
    if (has_filters(item))
      gimp_drawable_update(item, 0, 0, -1, -1);  // with all that it has grown by
  }
}

Ref<GeglBuffer> as_seen(Drawable map, Drawable blurred,
                        std::vector<std::shared_ptr<void>>& sources) {
  if (!has_filters(map)) return blurred.pixels_of(map);
  return blurred.moved_here(with_its_filters(map, sources.emplace_back()).get(), map);
}

ui::Subject preview_subject(Drawable drawable, bool non_destructive) {
  ui::Subject subject{drawable.pixels(), drawable.selection(), drawable.selected()};
  subject.is_rounded = !non_destructive;
  if (non_destructive && has_filters(drawable))
    subject.pixels = with_its_filters(drawable, subject.keeps_alive.emplace_back());
  if (!subject.selection) subject.selected = extent_of(subject.pixels.get());
  return subject;
}

}  // namespace incgauss::gimp
