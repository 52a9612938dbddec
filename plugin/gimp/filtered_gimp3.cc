#include "plugin/gimp/filtered_gimp3.h"

#include "plugin/gimp/canvas_gimp3.h"
#include "plugin/gimp/live_filters_gimp3.h"

namespace incgauss::gimp {
namespace {

// GIMP does not tell how far filters have grown a layer. What lies beyond this is left out.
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

void show_plainly(Drawable layer) {
  checked(gimp_item_set_visible(layer, TRUE));
  checked(gimp_layer_set_opacity(layer, 100));
  checked(gimp_layer_set_mode(layer, GIMP_LAYER_MODE_NORMAL));
  checked(gimp_layer_set_composite_mode(layer, GIMP_LAYER_COMPOSITE_UNION));
  if (gimp_layer_get_mask(layer) != nullptr)
    checked(gimp_layer_remove_mask(layer, GIMP_MASK_DISCARD));
}

Drawable new_group(GimpImage* image) {
  const Drawable group(checked(gimp_group_layer_new(image, "filtered")));
  checked(gimp_item_set_visible(group, FALSE));
  checked(gimp_image_insert_layer(image, group, nullptr, 0));
  return group;
}

// GIMP numbers a group's tiles wrongly for a plug-in if a filter reaches beyond the group's layers,
// even with mere transparency. In this group, a white mask cuts that off. At the origin, GIMP need
// not shift the layer, which would make it ask for more than whole tiles.
Drawable tight_group_around(GimpImage* image, Drawable layer) {
  checked(gimp_layer_add_mask(layer, checked(gimp_layer_create_mask(layer, GIMP_ADD_MASK_WHITE))));
  checked(gimp_layer_set_offsets(layer, 0, 0));
  const Drawable group = new_group(image);
  checked(gimp_image_reorder_item(image, layer, group, 0));
  return group;
}

// This one instead has room for what filters add: a hidden layer that is far larger. That is empty,
// and takes no memory.
Drawable roomy_group_around(GimpImage* image, Drawable layer) {
  const Drawable group = new_group(image);
  const Rect own = layer.on_canvas();
  const auto widened = [](Span span) {
    constexpr Coord kRoom = Coord{1} << 16;
    return span.grown(std::min(kRoom, (GIMP_MAX_IMAGE_SIZE - span.size()) / 2));
  };
  const GeglRectangle room = to_gegl({widened(own.x), widened(own.y)});
  const Drawable spacer(
      checked(gimp_layer_new(image, "room", room.width, room.height,
                             gimp_drawable_type_with_alpha(layer), 100, GIMP_LAYER_MODE_NORMAL)));
  checked(gimp_item_set_visible(spacer, FALSE));
  checked(gimp_layer_set_offsets(spacer, room.x, room.y));
  checked(gimp_image_insert_layer(image, spacer, group, 0));
  checked(gimp_image_reorder_item(image, layer, group, 0));
  return group;
}

// The bounds of what is not transparent in `part`.
Rect shown_in(GeglBuffer* pixels, const Rect& part) {
  const Babl* stored = gegl_buffer_get_format(pixels);
  const int channels = layout_of(stored).channels();
  const std::vector<float> samples =
      floats_of(pixels, part, stored_floats(stored, layout_of(stored)).babl);
  Rect shown;
  const float* alpha = &samples[channels - 1];
  for (Coord y = part.y.begin; y < part.y.end; ++y) {
    for (Coord x = part.x.begin; x < part.x.end; ++x, alpha += channels) {
      if (*alpha > 0) shown = hull(shown, {{x, x + 1}, {y, y + 1}});
    }
  }
  return shown;
}

// Where a layer shows beyond the two sides that meet at one corner. It goes outwards, a row of
// tiles at a time. GIMP renders whole tiles, so the layer is moved until that corner lies on their
// grid. A layer that has not grown then needs no rendering at all.
Rect growth_at(bool is_far_corner, Drawable layer, Drawable group, const FilterReading& how) {
  const Rect place = layer.on_canvas();
  const Rect own = place.shifted(-place.x.begin, -place.y.begin);
  const auto move_by = [&](Coord x, Coord y) {
    const GeglRectangle to = to_gegl(place.shifted(x, y));
    checked(gimp_layer_set_offsets(layer, to.x, to.y));
  };
  if (is_far_corner) move_by(-(own.x.end % kTileWidth), -(own.y.end % kTileHeight));
  const Ref<GeglBuffer> pixels = layer.pixels_of(group);
  const auto beyond = [&](Span span) {
    return is_far_corner ? Span{span.end, span.end + kTileWidth}
                         : Span{span.begin - kTileWidth, span.begin};
  };
  Rect shown;
  for (Coord reach = 0; reach < kMostGrowth; reach += kTileWidth) {
    const Rect inner = own.grown(reach);
    const Rect outer = inner.grown(kTileWidth);
    const Rect before = shown;
    for (const Rect& side : {Rect{outer.x, beyond(inner.y)}, Rect{beyond(inner.x), inner.y}}) {
      for (const Rect& part : split(side, 4 * kTileWidth, 4 * kTileHeight)) {
        shown = hull(shown, shown_in(pixels.get(), part));
        if (how.pause) how.pause();
      }
    }
    if (how.is_for_preview && shown == before) break;
  }
  move_by(0, 0);
  return shown;
}

// In the layer's own coordinates.
Rect bounds_with_growth(Drawable layer, Drawable group, const FilterReading& how) {
  const Rect place = layer.on_canvas();
  const Rect own = place.shifted(-place.x.begin, -place.y.begin);
  const Rect at_origin = growth_at(false, layer, group, how);
  const Rect shown = hull(own, hull(at_origin, growth_at(true, layer, group, how)));
  // What has grown ends in transparency.
  const auto with_rim = [](Span grown, Span plain) {
    return Span{grown.begin - (grown.begin < plain.begin ? 1 : 0),
                grown.end + (grown.end > plain.end ? 1 : 0)};
  };
  return {with_rim(shown.x, own.x), with_rim(shown.y, own.y)};
}

}  // namespace

// Only GIMP can render filters, and it hands a plug-in a layer's pixels without them. But a group's
// pixels show the filters of its layers, and GIMP renders those tile by tile as they are read. All
// this happens in a copy of the image, which shares the original's tiles.
Ref<GeglBuffer> with_its_filters(Drawable layer, std::shared_ptr<void>& copy,
                                 const FilterReading& how) {
  const bool is_layer = layer.is_layer();
  GimpImage* image = checked(gimp_image_duplicate(gimp_item_get_image(layer)));
  copy = std::shared_ptr<GimpImage>(image, gimp_image_delete);
  // GIMP begins to render the copy's whole canvas at once, and would keep us waiting for that.
  if (is_layer) checked(gimp_image_resize(image, 1, 1, 0, 0));
  checked(gimp_image_undo_disable(image));
  const Drawable twin = twin_in(image, layer);
  unlock_all(twin);
  for (std::size_t i = 0; i < how.left_out; ++i)
    checked(gimp_drawable_filter_set_visible(live_filters_of(twin).at(i), FALSE));
  if (!is_layer) {  // from GIMP 3.2 on, these have filters too
    checked(gimp_drawable_merge_filters(twin));
    return twin.pixels();
  }
  checked(gimp_selection_none(image));
  show_plainly(twin);
  const Drawable group = roomy_group_around(image, twin);
  const Rect bounds = bounds_with_growth(twin, group, how);
  if (bounds.area() == twin.on_canvas().area()) {
    const bool takes_canvas = how.is_for_preview && how.left_out == 0 && is_all_of_canvas(layer);
    return takes_canvas ? copy_of_canvas(layer, image, how.pause)
                        : tight_group_around(image, twin).pixels();
  }
  const GeglRectangle area = to_gegl(bounds);
  return Ref<GeglBuffer>(gegl_buffer_create_sub_buffer(twin.pixels_of(group).get(), &area));
}

}  // namespace incgauss::gimp
