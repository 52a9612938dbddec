#include "plugin/gimp/selection_gimp3.h"

namespace incgauss::gimp {
namespace {

// Null if there are none.
Allocated<GimpLayer*> selected_layers(GimpImage* image) {
  Allocated<GimpLayer*> layers(gimp_image_get_selected_layers(image));
  if (layers && *layers == nullptr) layers.reset();
  return layers;
}

void select_layers(GimpImage* image, const Allocated<GimpLayer*>& layers) {
  if (layers) gimp_image_set_selected_layers(image, const_cast<const GimpLayer**>(layers.get()));
}

// When undo or redo removes a channel, GIMP selects nothing, or another channel, on which the user
// would paint unawares. Passing over a layer that has come and gone selects the layers again.
void keep_layers_selected_in_history(GimpImage* image) {
  const Allocated<GimpLayer*> layers = selected_layers(image);
  const bool is_grey = gimp_image_get_base_type(image) == GIMP_GRAY;
  GimpLayer* passing =
      gimp_layer_new(image, nullptr, 1, 1, is_grey ? GIMP_GRAYA_IMAGE : GIMP_RGBA_IMAGE, 0,
                     GIMP_LAYER_MODE_NORMAL);
  gimp_image_insert_layer(image, passing, nullptr, 0);
  gimp_image_remove_layer(image, passing);
  select_layers(image, layers);
}

}  // namespace

void select_item(GimpImage* image, GimpItem* item) {
  gimp_context_push();  // resetting the user's own would empty the Layers panel
  gimp_context_set_defaults();
  gimp_image_select_item(image, GIMP_CHANNEL_OP_REPLACE, item);
  gimp_context_pop();
}

WithoutSelection::WithoutSelection(GimpImage* image) : image_(image) {
  if (gimp_selection_is_empty(image) != FALSE) return;
  keep_layers_selected_in_history(image);
  const Allocated<GimpLayer*> layers = selected_layers(image);
  saved_ = GIMP_CHANNEL(gimp_selection_save(image));
  check_last_call();
  select_layers(image, layers);
  gimp_selection_none(image);
}

WithoutSelection::~WithoutSelection() {
  if (saved_ == nullptr) return;
  const Allocated<GimpLayer*> layers = selected_layers(image_);
  select_item(image_, GIMP_ITEM(saved_));
  gimp_image_remove_channel(image_, saved_);
  select_layers(image_, layers);
  keep_layers_selected_in_history(image_);
}

// A selected channel would not stay so, nor several layers in their order. A floating selection
// bars our channel. Once a live filter has been undone, GIMP 3.0 gives the selection a curve that a
// channel would lose.
bool WithoutSelection::leaves_no_trace(GimpImage* image) {
  const Allocated<GimpLayer*> layers = selected_layers(image);
  return layers && layers.get()[1] == nullptr && gimp_image_get_floating_sel(image) == nullptr &&
         Drawable(gimp_image_get_selection(image)).is_linear();
}

}  // namespace incgauss::gimp
