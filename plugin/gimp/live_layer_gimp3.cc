#include "plugin/gimp/live_layer_gimp3.h"

#include "glue/margin.h"
#include "glue/text.h"
#include "plugin/gimp/host.h"
#include "plugin/gimp/live_filters_gimp3.h"
#include "plugin/gimp/selection_gimp3.h"
#include "plugin/gimp/start_gegl.h"

namespace incgauss::gimp {
namespace {

LooseItem new_layer_like(Drawable original) {
  const GeglRectangle place = to_gegl(original.on_canvas());
  // TRANSLATORS: the name of a new layer, from that of the original
  const std::string name = format(translate("%s, blurred"), original.name().c_str());
  const GimpLayerMode mode = gimp_layer_get_mode(original);
  const Drawable layer(
      gimp_layer_new(gimp_item_get_image(original), name.c_str(), place.width, place.height,
                     gimp_drawable_type_with_alpha(original), gimp_layer_get_opacity(original),
                     mode == GIMP_LAYER_MODE_PASS_THROUGH ? GIMP_LAYER_MODE_NORMAL : mode));
  check_last_call();
  LooseItem owned(layer, gimp_item_delete);
  gimp_layer_set_offsets(layer, place.x, place.y);
  gimp_item_set_visible(layer, gimp_item_get_visible(original));
  gimp_layer_add_mask(layer, gimp_layer_create_mask(layer, GIMP_ADD_MASK_BLACK));
  check_last_call();
  return owned;
}

// The mask also keeps the original's outline, which the filter fills.
void fill(Drawable layer, Drawable original, double margin) {
  std::vector<std::shared_ptr<void>> sources;
  const Ref<GeglBuffer> seen = as_seen(original, original, sources);
  const Drawable own_mask(gimp_layer_get_mask(original));
  const Ref<GeglBuffer> outline = own_mask.exists() && gimp_layer_get_apply_mask(original) != FALSE
                                      ? own_mask.pixels()
                                      : nullptr;
  const Ref<GeglBuffer> selection = original.selection();
  const Ref<GeglBuffer> pixels = layer.pixels();
  const Ref<GeglBuffer> mask = Drawable(gimp_layer_get_mask(layer)).pixels();
  const Ref<GeglBuffer> counted = without_margin(selection.get(), margin, extent_of(pixels.get()));

  const Babl* stored = gegl_buffer_get_format(pixels.get());
  const Babl* floats = stored_floats(stored, layout_of(stored)).babl;
  const Babl* grey = babl_format("Y float");
  const int channels = layout_of(stored).channels();
  for (const Rect& part : split(extent_of(pixels.get()), 8 * kTileWidth, 2 * kTileHeight)) {
    std::vector<float> colours = floats_of(seen.get(), part, floats);
    std::vector<float> shown = floats_of(selection.get(), part, grey);
    const std::vector<float> weights = margin > 0 ? floats_of(counted.get(), part, grey) : shown;
    const std::vector<float> masked =
        outline ? floats_of(outline.get(), part, grey) : std::vector<float>(shown.size(), 1);
    for (std::size_t i = 0; i < shown.size(); ++i) {
      float& alpha = colours[(i * channels) + channels - 1];
      shown[i] *= alpha * masked[i];
      alpha *= weights[i];
    }
    const GeglRectangle area = to_gegl(part);
    gegl_buffer_set(pixels.get(), &area, 0, floats, colours.data(), GEGL_AUTO_ROWSTRIDE);
    gegl_buffer_set(mask.get(), &area, 0, grey, shown.data(), GEGL_AUTO_ROWSTRIDE);
  }
  for (GeglBuffer* written : {pixels.get(), mask.get()}) gegl_buffer_flush(written);
}

}  // namespace

void add_live_layer(Drawable original, const Filter& filter, const Settings& settings) {
  start_gegl();
  LooseItem loose = new_layer_like(original);
  const Drawable layer(loose.get());
  fill(layer, original, settings.get("margin"));
  const WithoutSelection unselected(gimp_item_get_image(original));
  insert_above(original, layer);
  std::ignore = loose.release();
  gimp_layer_set_edit_mask(layer, FALSE);  // so that the dialog finds the filter again
  append_filter(
      layer, filter,
      settings.with({{"only-selected", false}, {"keep-alpha", false}, {"fill-alpha", true}}));
}

}  // namespace incgauss::gimp
