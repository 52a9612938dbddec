#include "core/filters/shared_parameters.h"
#include "glue/text.h"
#include "plugin/gimp/filtered_gimp3.h"
#include "plugin/gimp/host.h"
#include "plugin/gimp/live_filters_gimp3.h"

namespace incgauss::gimp {
namespace {

std::optional<Drawable> layer_below(Drawable layer) {
  const std::vector<Drawable> all = layer.all_of_its_image();
  const int parent = layer.parent().id();
  const auto below =
      std::find_if(std::ranges::find(all, layer.id(), &Drawable::id) + 1, all.end(),
                   [&](Drawable item) { return item.is_layer() && item.parent().id() == parent; });
  return below != all.end() ? std::optional(*below) : std::nullopt;
}

void show_filters(ui::Subject& subject, Drawable layer, const ui::HandleEvents& handle_events,
                  std::size_t left_out) {
  subject.unfiltered = layer.pixels();
  subject.pixels = with_its_filters(
      layer, subject.keeps_alive.emplace_back(),
      {.handle_events = handle_events, .left_out = left_out, .may_use_canvas = true});
}

// What lies under the filter. GIMP does not tell which selection a filter was made with.
ui::Subject subject_for_editing(Drawable layer, const Filter& filter, std::size_t place,
                                const ui::HandleEvents& handle_events) {
  ui::Subject subject{layer.pixels()};
  subject.is_rounded = false;
  if (place + 1 < live_filters_of(layer).size())
    show_filters(subject, layer, handle_events, place + 1);
  subject.selected = extent_of(subject.pixels.get());
  const Drawable mask(gimp_layer_get_mask(layer));
  const std::optional<Drawable> below = layer_below(layer);
  if (settings_of_live_filter(layer, filter, place).host.fill_alpha && mask.exists() && below) {
    subject.selection = mask.pixels();
    subject.below = as_seen(*below, layer, subject.keeps_alive, handle_events);
  }
  return subject;
}

// From 3.2 on, GIMP's own tool refuses to merge a filter into text, vectors or a link. One build of
// the plug-in serves 3.0 too, so it asks by name.
bool is_kept_editable(Drawable drawable) {
  const auto is = [&](const char* question) {
    if (gimp_pdb_procedure_exists(gimp_get_pdb(), question) == FALSE) return std::optional<bool>();
    const Owned<GimpValueArray, gimp_value_array_unref> answer(gimp_procedure_run(
        gimp_pdb_lookup_procedure(gimp_get_pdb(), question), "item-id", drawable.id(), nullptr));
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
  if (!filter.has(kNonDestructive))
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
  if (!module_has(filter.name, {}, drawables.front())) {
    return ui::LiveOption{
        false,
        translate("Live filters need incgauss's GEGL module, which this GIMP has not loaded."),
        {}};
  }
  if (std::ranges::any_of(drawables, has_filters)) {
    option.destructive_note = translate(
        "The layer's own pixels are blurred, as previewed. Its live filters stay on top.");
  }
  if (const auto place = find_live_filter(drawables.front(), filter);
      place && drawables.size() == 1)
    option.existing = settings_of_live_filter(drawables.front(), filter, *place);
  return option;
}

void redraw_live_filters_over(Drawable drawable) {
  for (const Drawable item : drawable.with_owners()) {
    if (has_filters(item))
      checked(gimp_drawable_update(item, 0, 0, -1, -1));  // with all that it has grown by
  }
}

Ref<GeglBuffer> as_seen(Drawable map, Drawable blurred, std::vector<std::shared_ptr<void>>& sources,
                        const ui::HandleEvents& handle_events) {
  if (!has_filters(map)) return blurred.pixels_of(map);
  return blurred.moved_here(
      with_its_filters(map, sources.emplace_back(), {.handle_events = handle_events}).get(), map);
}

ui::Subject preview_subject(Drawable drawable, const Filter& filter, ui::Target target,
                            const ui::HandleEvents& handle_events) {
  if (const auto place = find_live_filter(drawable, filter);
      place && target == ui::Target::kExistingFilter)
    return subject_for_editing(drawable, filter, *place, handle_events);
  const bool non_destructive = target != ui::Target::kPixels;
  ui::Subject subject{drawable.pixels(), drawable.selection(), drawable.selected()};
  subject.is_rounded = !non_destructive;
  if (non_destructive && has_filters(drawable)) show_filters(subject, drawable, handle_events, 0);
  if (!subject.selection) subject.selected = extent_of(subject.pixels.get());
  return subject;
}

}  // namespace incgauss::gimp
