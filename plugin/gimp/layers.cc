#include "plugin/gimp/layers.h"

namespace incgauss::gimp {

LooseItem new_layer_over(Drawable original, const Rect& area, const std::string& name,
                         bool has_alpha) {
  const Rect own = original.on_canvas();
  const GeglRectangle place = to_gegl(area.shifted(own.x.begin, own.y.begin));
  const GimpImageType opaque =
      gimp_drawable_is_gray(original) != FALSE ? GIMP_GRAY_IMAGE : GIMP_RGB_IMAGE;
  LooseItem layer(Drawable(checked(gimp_layer_new(
      gimp_item_get_image(original), name.c_str(), place.width, place.height,
      has_alpha ? gimp_drawable_type_with_alpha(original) : opaque, 100, GIMP_LAYER_MODE_NORMAL))));
  checked(gimp_layer_set_offsets(layer.get(), place.x, place.y));
  return layer;
}

void blend_like(Drawable original, Drawable layer) {
  const GimpLayerMode mode = gimp_layer_get_mode(original);
  checked(gimp_layer_set_mode(
      layer, mode == GIMP_LAYER_MODE_PASS_THROUGH ? GIMP_LAYER_MODE_NORMAL : mode));
  checked(gimp_layer_set_opacity(layer, gimp_layer_get_opacity(original)));
  checked(gimp_layer_set_composite_mode(layer, gimp_layer_get_composite_mode(original)));
  checked(gimp_layer_set_composite_space(layer, gimp_layer_get_composite_space(original)));
  checked(gimp_layer_set_blend_space(layer, gimp_layer_get_blend_space(original)));
  checked(gimp_item_set_visible(layer, gimp_item_get_visible(original)));
}

void insert_above(Drawable layer, LooseItem added) {
  const auto image = gimp_item_get_image(layer);
  const auto place_of = [&](Drawable item) {
    return checked(gimp_image_get_item_position(image, item));
  };
  checked(gimp_image_insert_layer(image, added.get(), layer.parent(), place_of(layer)));
  const Drawable inserted = added.release();
  // While a paste floats anywhere, GIMP puts a layer that was meant for the top in second place.
  if (place_of(inserted) > place_of(layer))
    checked(gimp_image_reorder_item(image, inserted, layer.parent(), place_of(layer)));
}

}  // namespace incgauss::gimp
