#include "plugin/gimp/filtered_gimp3.h"

#include "plugin/gimp/live_filters_gimp3.h"
#include "plugin/gimp/selection_gimp3.h"

namespace incgauss::gimp {
namespace {

// GIMP does not tell how far filters have grown a layer. Beyond this, the preview leaves it out.
constexpr Coord kMostGrowth = 1024;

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

// Those that GIMP lets a plug-in show. It refuses alpha in all but RGB images.
std::vector<GimpChannelType> components_of(GimpImage* image) {
  const GimpImageBaseType type = checked(gimp_image_get_base_type(image));
  if (type == GIMP_RGB)
    return {GIMP_CHANNEL_RED, GIMP_CHANNEL_GREEN, GIMP_CHANNEL_BLUE, GIMP_CHANNEL_ALPHA};
  return {type == GIMP_GRAY ? GIMP_CHANNEL_GRAY : GIMP_CHANNEL_INDEXED};
}

void show_alone(GimpImage* image, Drawable layer) {
  checked(gimp_image_reorder_item(image, layer, nullptr, 0));
  const Allocated<GimpLayer*> others(checked(gimp_image_get_layers(image)));
  for (GimpLayer** other = others.get(); *other != nullptr; ++other) {
    checked(gimp_item_set_visible(GIMP_ITEM(*other),
                                  Drawable(*other).id() == layer.id() ? TRUE : FALSE));
  }
  const Allocated<GimpChannel*> channels(checked(gimp_image_get_channels(image)));
  for (GimpChannel** channel = channels.get(); *channel != nullptr; ++channel) {
    checked(gimp_item_set_visible(GIMP_ITEM(*channel), FALSE));
  }
  for (const GimpChannelType component : components_of(image))
    checked(gimp_image_set_component_visible(image, component, TRUE));
  checked(gimp_layer_set_opacity(layer, 100));
  checked(gimp_layer_set_mode(layer, GIMP_LAYER_MODE_NORMAL));
  checked(gimp_layer_set_composite_mode(layer, GIMP_LAYER_COMPOSITE_UNION));
  if (gimp_layer_get_mask(layer) != nullptr)
    checked(gimp_layer_remove_mask(layer, GIMP_MASK_DISCARD));
}

// The bounds of what is not transparent.
Rect shown_part(GimpImage* image, Drawable layer) {
  select_item(image, layer);
  return layer.image_has_selection() ? layer.selected() : Rect{};
}

}  // namespace

// Only GIMP can render filters, and it does so in a copy of the image, which shares the original's
// tiles. Merging them would be shorter, but GIMP refuses that for groups, and loses a layer's
// growth.
Ref<GeglBuffer> with_its_filters(Drawable layer, std::shared_ptr<void>& copy,
                                 std::size_t left_out) {
  GimpImage* image = checked(gimp_image_duplicate(gimp_item_get_image(layer)));
  copy = std::shared_ptr<GimpImage>(image, gimp_image_delete);
  checked(gimp_image_undo_disable(image));
  const Drawable twin = twin_in(image, layer);
  unlock_all(twin);
  for (std::size_t i = 0; i < left_out; ++i)
    checked(gimp_drawable_filter_set_visible(live_filters_of(twin).at(i), FALSE));
  if (!twin.is_layer()) {  // from GIMP 3.2 on, these have filters too
    checked(gimp_drawable_merge_filters(twin));
    return twin.pixels();
  }
  checked(gimp_selection_none(image));
  show_alone(image, twin);
  const GeglRectangle canvas = to_gegl(twin.on_canvas().grown(kMostGrowth));
  checked(gimp_image_resize(image, canvas.width, canvas.height, -canvas.x, -canvas.y));
  const Drawable rendered(checked(gimp_layer_new_from_visible(image, image, "rendered")));
  checked(gimp_image_insert_layer(image, rendered, nullptr, 0));

  const Rect own = twin.on_canvas();
  const Rect shown = hull(own, shown_part(image, rendered));
  // What has grown ends in transparency.
  const auto with_rim = [](Span grown, Span plain) {
    return Span{grown.begin - (grown.begin < plain.begin ? 1 : 0),
                grown.end + (grown.end > plain.end ? 1 : 0)};
  };
  const GeglRectangle area = to_gegl(
      Rect{with_rim(shown.x, own.x), with_rim(shown.y, own.y)}.shifted(-own.x.begin, -own.y.begin));
  return Ref<GeglBuffer>(gegl_buffer_create_sub_buffer(twin.pixels_of(rendered).get(), &area));
}

}  // namespace incgauss::gimp
