#include "plugin/gimp/lazy_group_gimp3.h"

#include "plugin/gimp/live_filters_gimp3.h"

namespace incgauss::gimp {
namespace {

// GIMP does not tell how far filters have grown a layer. What lies beyond this is left out.
constexpr Coord kMostGrowth = 1024;

enum class Corner : std::uint8_t { kTopLeft, kBottomRight };

Drawable new_group(GimpImage* image) {
  const Drawable group(checked(gimp_group_layer_new(image, "filtered")));
  checked(gimp_item_set_visible(group, FALSE));
  checked(gimp_image_insert_layer(image, group, nullptr, 0));
  return group;
}

// GIMP numbers a group's tiles wrongly for a plug-in if a filter reaches beyond the group's layers,
// even with mere transparency. There are two ways round that.
//
// A tight group cuts the filters off at the layer's bounds, with a white mask. It lies at the
// origin, since GIMP asks for more than whole tiles of a layer that it has to shift.
Drawable tight_group_around(Drawable layer) {
  GimpImage* image = gimp_item_get_image(layer);
  checked(gimp_layer_add_mask(layer, checked(gimp_layer_create_mask(layer, GIMP_ADD_MASK_WHITE))));
  // This moves a layer whose position is locked too. Lifting that lock would change its filters.
  const GeglRectangle place = to_gegl(layer.on_canvas());
  checked(gimp_image_resize(image, 1, 1, -place.x, -place.y));
  const Drawable group = new_group(image);
  checked(gimp_image_reorder_item(image, layer, group, 0));
  return group;
}

// A roomy group also holds a hidden layer that is far larger, but empty, and so takes no memory.
// One corner of `layer` lies on the grid of the group's tiles.
Drawable roomy_group_around(Drawable layer, Corner on_grid) {
  GimpImage* image = gimp_item_get_image(layer);
  const auto widened = [&](Span span) {
    constexpr Coord kRoom = Coord{1} << 16;
    const Coord room = std::min(kRoom, (GIMP_MAX_IMAGE_SIZE - span.size()) / 2);
    return span.grown(room).shifted(on_grid == Corner::kTopLeft ? 0 : span.size() % kTileWidth);
  };
  const Rect place = layer.on_canvas();
  const GeglRectangle room = to_gegl({widened(place.x), widened(place.y)});
  const Drawable spacer(
      checked(gimp_layer_new(image, "room", room.width, room.height,
                             gimp_drawable_type_with_alpha(layer), 100, GIMP_LAYER_MODE_NORMAL)));
  checked(gimp_item_set_visible(spacer, FALSE));
  checked(gimp_layer_set_offsets(spacer, room.x, room.y));
  const Drawable group = new_group(image);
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

// A far shadow may lie beyond a gap. Our filters and GIMP's colour tools leave none.
bool may_leave_gaps(Drawable layer) {
  return layer.is_group() ||
         std::ranges::any_of(live_filters_of(layer), [](GimpDrawableFilter* filter) {
           const Allocated<char> name(gimp_drawable_filter_get_operation_name(filter));
           const std::string_view operation = name ? name.get() : "";
           return !operation.starts_with("incgauss:") && !operation.starts_with("gimp:");
         });
}

// What a layer shows beyond the two sides that meet at `corner`. It goes outwards, a row of tiles
// at a time. None of those overlaps the layer, so a layer that has not grown needs no rendering.
Rect growth_at(Corner corner, Drawable layer, const ui::HandleEvents& handle_events) {
  const bool looks_past_gaps = may_leave_gaps(layer);
  const Drawable group = roomy_group_around(layer, corner);
  const auto beyond = [&](Span span) {
    return corner == Corner::kTopLeft ? Span{span.begin - kTileWidth, span.begin}
                                      : Span{span.end, span.end + kTileWidth};
  };
  const Rect own = layer.whole();
  const Ref<GeglBuffer> pixels = layer.pixels_of(group);
  Rect shown;
  for (Coord reach = 0; reach < kMostGrowth; reach += kTileWidth) {
    const Rect inner = own.grown(reach);
    const Rect before = shown;
    for (const Rect& side :
         {Rect{inner.x.grown(kTileWidth), beyond(inner.y)}, Rect{beyond(inner.x), inner.y}}) {
      for (const Rect& part : split(side, 4 * kTileWidth, 4 * kTileHeight)) {
        shown = hull(shown, shown_in(pixels.get(), part));
        if (handle_events) handle_events();
      }
    }
    if (shown == before && !looks_past_gaps) break;
  }
  GimpImage* image = gimp_item_get_image(layer);
  checked(gimp_image_reorder_item(image, layer, nullptr, 0));
  checked(gimp_image_remove_layer(image, group));
  return shown;
}

}  // namespace

Rect bounds_with_growth(Drawable layer, const ui::HandleEvents& handle_events) {
  const Rect own = layer.whole();
  Rect shown = own;
  for (const Corner corner : {Corner::kTopLeft, Corner::kBottomRight})
    shown = hull(shown, growth_at(corner, layer, handle_events));
  // What has grown ends in transparency.
  const auto with_rim = [](Span grown, Span plain) {
    return Span{grown.begin - (grown.begin < plain.begin ? 1 : 0),
                grown.end + (grown.end > plain.end ? 1 : 0)};
  };
  return {with_rim(shown.x, own.x), with_rim(shown.y, own.y)};
}

Ref<GeglBuffer> rendered_as_read(Drawable layer, const Rect& bounds) {
  if (bounds == layer.whole()) return tight_group_around(layer).pixels();
  const Ref<GeglBuffer> pixels = layer.pixels_of(roomy_group_around(layer, Corner::kTopLeft));
  const GeglRectangle area = to_gegl(bounds);
  return Ref<GeglBuffer>(gegl_buffer_create_sub_buffer(pixels.get(), &area));
}

}  // namespace incgauss::gimp
