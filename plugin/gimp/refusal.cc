#include "plugin/gimp/refusal.h"

#include "glue/text.h"

namespace incgauss::gimp {

std::string listed_choices(std::span<const Choice> choices) {
  std::string list;
  for (std::size_t i = 0; i < choices.size(); ++i)
    list += format(i == 0 ? "%zu (%s)" : ", %zu (%s)", i, choices[i].name);
  return format(translate("one of %s"), list.c_str());
}

std::string allowed_values(const Parameter& parameter) {
  if (parameter.kind() == Kind::kSwitch) return translate("TRUE or FALSE");
  if (parameter.kind() == Kind::kDrawable) return translate("a layer, mask or channel, or -1");
  if (parameter.kind() != Kind::kChoice) {
    return format(translate("a number from %g to %g"), parameter.minimum, parameter.maximum);
  }
  return listed_choices(parameter.choices);
}

void check_value(const Parameter& parameter, double value) {
  if (parameter.allows(value)) return;
  throw Refusal(format(translate("%s must be %s, not %g."), parameter.name,
                       allowed_values(parameter).c_str(), value));
}

void check_editable(Drawable drawable) {
  if (!drawable.exists() || gimp_item_is_drawable(drawable) == FALSE) {
    throw Refusal(translate("The drawable to blur does not exist."));
  }
  const std::string name = drawable.name();
  if (gimp_drawable_is_indexed(drawable) != FALSE) {
    throw Refusal(format(
        translate(
            "\"%s\" has indexed colours, which cannot be mixed. Use Image > Mode > RGB first."),
        name.c_str()));
  }
  for (const Drawable item : drawable.with_owners()) {
    if (checked(gimp_item_get_lock_content(item)) != FALSE) {
      throw Refusal(format(translate("The pixels of \"%s\" are locked."), item.name().c_str()));
    }
  }
}

void check_can_grow(Drawable layer) {
  for (const Drawable item : layer.with_owners()) {
    if (checked(gimp_item_get_lock_position(item)) == FALSE) continue;
    throw Refusal(
        format(translate("The position and size of \"%s\" are locked, so the layer cannot grow."),
               item.name().c_str()));
  }
}

void check_map(Drawable map, Drawable blurred) {
  if (!map.exists() || gimp_item_is_drawable(map) == FALSE) {
    throw Refusal(translate("The map does not exist. It may have been deleted."));
  }
  const std::string name = map.name();
  if (gimp_item_get_image(map) != gimp_item_get_image(blurred)) {
    throw Refusal(format(translate("The map \"%s\" belongs to another image."), name.c_str()));
  }
  if (!map.is_in_an_image()) {
    throw Refusal(
        format(translate("The map \"%s\" has been deleted from the image, or was never added."),
               name.c_str()));
  }
}

}  // namespace incgauss::gimp
