// The control that says whether the dialog changes pixels, adds a live filter, or edits one.
#pragma once

#include "ui/choices.h"
#include "ui/toolkit.h"

namespace incgauss::ui {

class LiveChoice : NonCopyable {
 public:
  // A check box, or a list if there is a filter to edit.
  LiveChoice(const LiveOption& option, std::function<void(Target)> on_pick);

  [[nodiscard]] GtkWidget* widget() const { return row_; }
  [[nodiscard]] GtkWidget* note() const { return note_; }

  void show(const Choices& choices);

 private:
  [[nodiscard]] std::string note_on(const Choices& choices) const;
  void pick(Target target) const;

  const LiveOption& option_;
  std::function<void(Target)> on_pick_;
  Target shown_ = Target::kPixels;
  GtkWidget* control_;
  GtkWidget* row_;
  GtkWidget* note_;
};

}  // namespace incgauss::ui
