#include "plugin/gimp/selection.h"

namespace incgauss::gimp {
namespace {

// Null if there are none.
Allocated<GimpLayer*> selected_layers(GimpImage* image) {
  Allocated<GimpLayer*> layers(checked(gimp_image_get_selected_layers(image)));
  if (layers && *layers == nullptr) layers.reset();
  return layers;
}

void select_layers(GimpImage* image, const Allocated<GimpLayer*>& layers) {
  if (layers)
    checked(gimp_image_set_selected_layers(image, const_cast<const GimpLayer**>(layers.get())));
}

// When undo or redo removes a channel, GIMP selects nothing, or another channel, on which the user
// would paint unawares. Passing over a layer that has come and gone selects the layers again.
void keep_layers_selected_in_history(GimpImage* image) {
  const Allocated<GimpLayer*> layers = selected_layers(image);
  const bool is_grey = gimp_image_get_base_type(image) == GIMP_GRAY;
  GimpLayer* passing =
      checked(gimp_layer_new(image, nullptr, 1, 1, is_grey ? GIMP_GRAYA_IMAGE : GIMP_RGBA_IMAGE, 0,
                             GIMP_LAYER_MODE_NORMAL));
  checked(gimp_image_insert_layer(image, passing, nullptr, 0));
  checked(gimp_image_remove_layer(image, passing));
  select_layers(image, layers);
}

// Exactly as it is, whatever a script has set in its context.
void select_item(GimpImage* image, GimpItem* item) {
  checked(gimp_context_push());  // resetting the user's own would empty the Layers panel
  checked(gimp_context_set_defaults());
  checked(gimp_image_select_item(image, GIMP_CHANNEL_OP_REPLACE, item));
  checked(gimp_context_pop());
}

void bring_back(GimpImage* image, Drawable saved_selection) {
  const Allocated<GimpLayer*> layers = selected_layers(image);
  select_item(image, saved_selection);
  checked(gimp_image_remove_channel(image, saved_selection));
  select_layers(image, layers);
  keep_layers_selected_in_history(image);
}

}  // namespace

void without_selection(Drawable member, const std::function<void()>& change) {
  GimpImage* image = gimp_item_get_image(member);
  if (checked(gimp_selection_is_empty(image)) != FALSE) return change();
  keep_layers_selected_in_history(image);
  const Allocated<GimpLayer*> layers = selected_layers(image);
  const Drawable saved(checked(gimp_selection_save(image)));
  try {
    select_layers(image, layers);
    checked(gimp_selection_none(image));
    change();
  } catch (const std::exception&) {
    bring_back(image, saved);
    throw;
  }
  bring_back(image, saved);
}

void add_channel_quietly(Drawable member, Drawable channel) {
  GimpImage* image = gimp_item_get_image(member);
  const Allocated<GimpLayer*> layers = selected_layers(image);
  const Allocated<GimpChannel*> channels(checked(gimp_image_get_selected_channels(image)));
  keep_layers_selected_in_history(image);
  checked(gimp_image_insert_channel(image, channel, nullptr, 0));
  if (channels && *channels != nullptr)
    checked(
        gimp_image_set_selected_channels(image, const_cast<const GimpChannel**>(channels.get())));
  select_layers(image, layers);
  keep_layers_selected_in_history(image);
}

}  // namespace incgauss::gimp
