#include "plugin/gimp/filtered_gimp3.h"

#include "plugin/gimp/canvas_gimp3.h"
#include "plugin/gimp/lazy_group_gimp3.h"
#include "plugin/gimp/live_filters_gimp3.h"

namespace incgauss::gimp {
namespace {

// A copy of an image has new IDs and tattoos, in the same order, but for a floating selection: GIMP
// may misplace or lose that, or in a group make a plain layer of it.
Drawable twin_in(GimpImage* copy, Drawable original) {
  const int floating = Drawable(gimp_image_get_floating_sel(gimp_item_get_image(original))).id();
  if (GimpLayer* copied = gimp_image_get_floating_sel(copy)) {
    if (original.id() == floating) return Drawable(copied);
    checked(gimp_image_remove_layer(copy, copied));
  }
  const std::vector<Drawable> twins =
      Drawable(*Allocated<GimpLayer*>(checked(gimp_image_get_layers(copy)))).all_of_its_image();
  std::vector<Drawable> all = original.all_of_its_image();
  if (twins.size() < all.size())
    std::erase_if(all, [&](Drawable item) { return item.id() == floating; });
  return twins.at(std::ranges::find(all, original.id(), &Drawable::id) - all.begin());
}

// GIMP reports success when a lock keeps it from showing or hiding an item.
void unlock_all(Drawable member) {
  for (const Drawable item : member.all_of_its_image()) {
    if (checked(gimp_item_get_lock_visibility(item)) != FALSE)
      checked(gimp_item_set_lock_visibility(item, FALSE));
    if (checked(gimp_item_get_lock_content(item)) != FALSE)
      checked(gimp_item_set_lock_content(item, FALSE));
  }
}

void show_plainly(Drawable layer) {
  checked(gimp_item_set_visible(layer, TRUE));
  checked(gimp_layer_set_opacity(layer, 100));
  checked(gimp_layer_set_mode(layer, GIMP_LAYER_MODE_NORMAL));
  checked(gimp_layer_set_composite_mode(layer, GIMP_LAYER_COMPOSITE_UNION));
  if (gimp_layer_get_mask(layer) != nullptr)
    checked(gimp_layer_remove_mask(layer, GIMP_MASK_DISCARD));
}

}  // namespace

// Only GIMP can render filters. It does so in a copy of the image, which shares the original's
// tiles.
Ref<GeglBuffer> with_its_filters(Drawable layer, std::shared_ptr<void>& copy,
                                 const ReadOptions& options) {
  // While GIMP draws, each of the calls below would hold up the dialog.
  if (options.handle_events) wait_until_drawn(layer, options.handle_events);
  const bool is_layer = layer.is_layer();
  GimpImage* image = checked(gimp_image_duplicate(gimp_item_get_image(layer)));
  copy = std::shared_ptr<GimpImage>(image, gimp_image_delete);
  // GIMP begins to render the copy's whole canvas at once, and would keep us waiting for that.
  if (is_layer) checked(gimp_image_resize(image, 1, 1, 0, 0));
  checked(gimp_image_undo_disable(image));
  const Drawable twin = twin_in(image, layer);
  unlock_all(twin);
  for (std::size_t i = 0; i < options.left_out; ++i)
    checked(gimp_drawable_filter_set_visible(live_filters_of(twin).at(i), FALSE));
  if (!is_layer) {  // from GIMP 3.2 on, these have filters too
    checked(gimp_drawable_merge_filters(twin));
    return twin.pixels();
  }
  checked(gimp_selection_none(image));
  show_plainly(twin);
  const Rect bounds = bounds_with_growth(twin, options.handle_events);
  if (options.may_use_canvas && options.left_out == 0 && bounds.area() == twin.on_canvas().area()) {
    if (Ref<GeglBuffer> canvas = from_canvas(layer, image, options.handle_events)) return canvas;
  }
  return rendered_as_read(twin, bounds);
}

}  // namespace incgauss::gimp
