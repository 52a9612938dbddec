#include "plugin/gimp/canvas_gimp3.h"

#include "glue/text.h"

namespace incgauss::gimp {
namespace {

bool shows_all_components(GimpImage* image) {
  const auto shows = [&](GimpChannelType component) {
    return checked(gimp_image_get_component_visible(image, component)) != FALSE;
  };
  // GIMP does not tell of alpha in a grey image.
  return checked(gimp_image_get_base_type(image)) == GIMP_RGB &&
         std::ranges::all_of(std::array{GIMP_CHANNEL_RED, GIMP_CHANNEL_GREEN, GIMP_CHANNEL_BLUE,
                                        GIMP_CHANNEL_ALPHA},
                             shows);
}

template <typename Item>
bool shows_none_but(Drawable layer, Item** listed) {
  const Allocated<Item*> items(checked(listed));
  for (Item** item = items.get(); *item != nullptr; ++item) {
    const bool is_visible = checked(gimp_item_get_visible(GIMP_ITEM(*item))) != FALSE;
    if (is_visible != (Drawable(*item).id() == layer.id())) return false;
  }
  return true;
}

bool is_all_of_canvas(Drawable layer) {
  GimpImage* image = gimp_item_get_image(layer);
  const Rect canvas{{0, gimp_image_get_width(image)}, {0, gimp_image_get_height(image)}};
  return layer.on_canvas() == canvas && !layer.parent().exists() &&
         gimp_layer_get_mask(layer) == nullptr && gimp_layer_get_opacity(layer) == 100 &&
         gimp_layer_get_mode(layer) == GIMP_LAYER_MODE_NORMAL && shows_all_components(image) &&
         shows_none_but(layer, gimp_image_get_layers(image)) &&
         shows_none_but(layer, gimp_image_get_channels(image));
}

}  // namespace

// While GIMP draws, it answers only between two chunks, which shows in the delay.
bool wait_until_drawn(Drawable layer, const ui::HandleEvents& handle_events) {
  constexpr gint64 kAtOnce = 20'000;  // microseconds
  const gint64 deadline = g_get_monotonic_time() + (10 * G_TIME_SPAN_SECOND);
  for (int quick_answers = 0; quick_answers < 3;) {
    const gint64 asked = g_get_monotonic_time();
    if (asked > deadline) return false;
    checked(gimp_item_get_visible(layer));
    quick_answers = g_get_monotonic_time() - asked < kAtOnce ? quick_answers + 1 : 0;
    if (handle_events) handle_events();
  }
  return true;
}

Ref<GeglBuffer> from_canvas(Drawable layer, GimpImage* keeper,
                            const ui::HandleEvents& handle_events) {
  // Otherwise GIMP would finish drawing in one go, and the dialog would stand still meanwhile.
  if (!wait_until_drawn(layer, handle_events) || !is_all_of_canvas(layer)) return nullptr;
  g_log(kLogDomain, G_LOG_LEVEL_DEBUG, "the canvas stands in for the layer");
  const Drawable copy(
      checked(gimp_layer_new_from_visible(gimp_item_get_image(layer), keeper, "canvas")));
  checked(gimp_item_set_visible(copy, FALSE));
  checked(gimp_image_insert_layer(keeper, copy, nullptr, 0));
  return copy.pixels();
}

}  // namespace incgauss::gimp
