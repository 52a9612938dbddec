#include "plugin/gimp/selection.h"

namespace incgauss::gimp {
namespace {

// Returns a function that makes the active layer or channel active again.
auto note_active_item(gint32 image) {
  return [image, layer = gimp_image_get_active_layer(image),
          channel = gimp_image_get_active_channel(image)] {
    if (layer > 0) checked(gimp_image_set_active_layer(image, layer));
    if (channel > 0) checked(gimp_image_set_active_channel(image, channel));
  };
}

}  // namespace

void without_selection(Drawable member, const std::function<void()>& change) {
  const gint32 image = gimp_item_get_image(member);
  if (!member.image_has_selection()) return change();
  const auto activate_again = note_active_item(image);
  const gint32 saved = checked(gimp_selection_save(image));
  const auto bring_back = [&] {
    checked(gimp_context_push());  // so that a script's feathering has no effect
    checked(gimp_context_set_defaults());
    checked(gimp_image_select_item(image, GIMP_CHANNEL_OP_REPLACE, saved));
    checked(gimp_context_pop());
    checked(gimp_image_remove_channel(image, saved));
    activate_again();
  };
  try {
    checked(gimp_selection_none(image));
    change();
  } catch (const std::exception&) {
    bring_back();
    throw;
  }
  bring_back();
}

void add_channel_quietly(Drawable member, Drawable channel) {
  const gint32 image = gimp_item_get_image(member);
  const auto activate_again = note_active_item(image);
  checked(gimp_image_insert_channel(image, channel, 0, 0));
  activate_again();
}

}  // namespace incgauss::gimp
