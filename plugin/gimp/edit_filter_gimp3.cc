// Changes a live filter that a layer already has.
//
// GIMP cannot undo a plug-in's change to a filter, and a new filter would lose the old one's mask
// and place. So a copy of the layer gets the change, and replaces the layer.
#include "glue/text.h"
#include "plugin/gimp/config_gimp3.h"
#include "plugin/gimp/constraints.h"
#include "plugin/gimp/host.h"
#include "plugin/gimp/live_filters_gimp3.h"
#include "plugin/gimp/refusal.h"
#include "plugin/gimp/selection.h"

namespace incgauss::gimp {
namespace {

// An update also sends the opacity and the mode, and libgimp starts those at 100% and Replace
// whatever the filter has. GIMP's status for it is not checked, since it says "failed" on success.
void update_settings(GimpDrawableFilter* live, const Filter& filter, const Settings& settings) {
  gimp_drawable_filter_set_opacity(live, checked(gimp_drawable_filter_get_opacity(live)));
  gimp_drawable_filter_set_blend_mode(live, checked(gimp_drawable_filter_get_blend_mode(live)));
  write_config(gimp_drawable_filter_get_config(live), filter, settings);
  gimp_drawable_filter_update(live);
}

// A copy's children have no filters, so the group's own move into it.
void move_children(Drawable group, Drawable copy) {
  GimpImage* image = gimp_item_get_image(group);
  const std::vector<Drawable> copies = copy.children();
  int place = 0;
  for (const Drawable child : group.children()) {
    const std::string name = child.name();
    checked(gimp_image_reorder_item(image, child, copy, place++));
    if (child.name() != name) checked(gimp_item_set_name(child, name.c_str()));
  }
  for (const Drawable child : copies) checked(gimp_image_remove_layer(image, child));
}

void take_place_of(Drawable layer, Drawable copy) {
  GimpImage* image = gimp_item_get_image(layer);
  const std::string name = layer.name();
  const guint tattoo = checked(gimp_item_get_tattoo(layer));
  if (layer.is_group()) move_children(layer, copy);
  checked(gimp_image_remove_layer(image, layer));
  checked(gimp_item_set_name(copy, name.c_str()));
  checked(gimp_item_set_tattoo(copy, tattoo));
  std::array<const GimpLayer*, 2> selected{static_cast<GimpLayer*>(copy), nullptr};
  checked(gimp_image_set_selected_layers(image, selected.data()));
}

void replace_with_edited(Drawable layer, std::size_t place, const Filter& filter,
                         const Settings& settings) {
  const Drawable copy(checked(gimp_layer_copy(layer)));
  insert_above(layer, LooseItem(copy));
  if (needs_alpha(copy, settings)) checked(gimp_layer_add_alpha(copy));
  keep_deep_pixels_out_of_reach(copy, filter, settings);
  update_settings(live_filters_of(copy).at(place), filter, settings);
  take_place_of(layer, copy);
}

}  // namespace

Change prepare_edit(Drawable drawable, const Filter& filter, const Settings& settings) {
  const std::optional<std::size_t> place = find_live_filter(drawable, filter);
  if (!place) throw Refusal(translate("The live filter that was to be edited is gone."));
  const Settings before = settings_of_live_filter(drawable, filter, *place);
  Settings after = before;
  for (const Parameter* each : filter.saved()) {
    if (each->scope == Parameter::Scope::kBoth) each->set(after, each->get(settings));
  }
  // GIMP's own tool can let a filter grow under any edges. The dialog offers it for transparent
  // ones.
  if (after.edges == Edges::kTransparent || after.edges != before.edges) {
    const bool grows = after.edges == Edges::kTransparent &&
                       filter.value_of(settings, Parameter::Role::kGrows) != 0;
    after = filter.with(after, Parameter::Role::kGrows, grows ? 1 : 0);
  }
  if (after == before) return nullptr;
  return [=, &filter] {
    without_selection(drawable, [&] { replace_with_edited(drawable, *place, filter, after); });
  };
}

}  // namespace incgauss::gimp
