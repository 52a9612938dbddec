#include "ui/live_choice.h"

#include "ui/signals.h"

namespace incgauss::ui {

LiveChoice::LiveChoice(const LiveOption& option, std::function<void(Target)> on_pick)
    : option_(option), on_pick_(std::move(on_pick)), note_(caption()) {
  const char* tooltip = translate(
      "Leave the pixels as they are, and add a non-destructive filter that you can edit or remove "
      "later");
  if (!option.existing) {
    row_ = control_ = check_box(translate("Add as a li_ve filter"), tooltip);
    connect(control_, "toggled",
            [this] { pick(is_checked(control_) ? Target::kNewFilter : Target::kPixels); });
    return;
  }
  std::vector<ComboItem> items{
      {static_cast<int>(Target::kExistingFilter), translate("Edit the one that the layer has")},
      {static_cast<int>(Target::kNewFilter), translate("Add another")}};
  if (!option.forced)
    items.push_back({static_cast<int>(Target::kPixels), translate("None: change the pixels")});
  control_ = combo_box(items, tooltip, [this](int number) { pick(static_cast<Target>(number)); });
  row_ = labelled(translate("Li_ve filter"), control_);
}

void LiveChoice::pick(Target target) const {
  if (target != shown_) on_pick_(target);
}

std::string LiveChoice::note_on(const Choices& choices) const {
  if (shown_ == Target::kExistingFilter) {
    return format("%s\n%s", translate("A change takes the layer out of any stored layer set."),
                  translate("The filter's selection, opacity and mode stay. They and the filters "
                            "above are not previewed."));
  }
  if (choices.why_not_live() != nullptr && option_.forced != false) return choices.why_not_live();
  if (shown_ == Target::kNewFilter && choices.settings.host.only_selected)
    return translate("The blur goes on a new layer, with a mask that you can paint.");
  if (option_.forced) return option_.reason;
  return shown_ == Target::kPixels ? option_.destructive_note : "";
}

void LiveChoice::show(const Choices& choices) {
  shown_ = choices.target(option_);
  if (option_.existing) {
    gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(control_), static_cast<int>(shown_));
  } else {
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(control_),
                                 shown_ != Target::kPixels ? TRUE : FALSE);
  }
  const bool has_choice =
      (option_.existing || !option_.forced) && choices.why_not_live() == nullptr;
  gtk_widget_set_sensitive(row_, has_choice ? TRUE : FALSE);
  show_text(note_, note_on(choices));
}

}  // namespace incgauss::ui
