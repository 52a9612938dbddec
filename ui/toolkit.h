// The widgets that dialogs are made of, alike under GTK 2 and GTK 3.
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include <cmath>
#include <functional>
#include <memory>

#include "core/filters/filter.h"
#include "ui/signals.h"

namespace incgauss::ui {

// GIMP's spacings: within a group of controls, and between groups.
inline constexpr int kNear = 6;
inline constexpr int kApart = 12;

GtkWidget* hbox(int spacing);
GtkWidget* vbox(int spacing);

inline GtkWidget* pack(GtkWidget* box, GtkWidget* child, bool expand = false) {
  gtk_box_pack_start(GTK_BOX(box), child, expand ? TRUE : FALSE, TRUE, 0);
  return child;
}

void align_left(GtkWidget* label);

inline constexpr int kColumnWidth = 340;

// Text that wraps within the column of controls.
GtkWidget* paragraph(const char* text);

// A line of small print that never widens the dialog.
inline GtkWidget* caption(const char* tooltip = nullptr) {
  GtkWidget* label = gtk_label_new(nullptr);
  align_left(label);
  gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 1);
  gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_SCALE, PANGO_SCALE_SMALL, -1);
  gimp_help_set_help_data(label, tooltip, nullptr);
  return label;
}

inline GtkWidget* warning(const std::string& text) {
  GtkWidget* label = paragraph(text.c_str());
  gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);
  return label;
}

// The tooltip has what does not fit.
inline void show_text(GtkWidget* label, const std::string& text) {
  if (text == gtk_label_get_text(GTK_LABEL(label))) return;
  gtk_label_set_text(GTK_LABEL(label), text.c_str());
  gtk_widget_set_tooltip_text(label, text.c_str());
}

// A click then leaves the keyboard in the number that is being typed.
inline GtkWidget* leaving_focus(GtkWidget* control) {
  g_object_set(control, "focus-on-click", FALSE, nullptr);
  return control;
}

// A label that says what `control` is, in a row with it.
inline GtkWidget* labelled(const char* mnemonic, GtkWidget* control,
                           GtkSizeGroup* labels = nullptr) {
  GtkWidget* row = hbox(kNear);
  GtkWidget* label = pack(row, gtk_label_new_with_mnemonic(mnemonic));
  align_left(label);
  if (labels != nullptr) gtk_size_group_add_widget(labels, label);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), pack(row, control, true));
  return row;
}

inline GtkWidget* check_box(const char* mnemonic, const char* tooltip, bool active = false) {
  GtkWidget* check = leaving_focus(gtk_check_button_new_with_mnemonic(mnemonic));
  gimp_help_set_help_data(check, tooltip, nullptr);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(check), active ? TRUE : FALSE);
  return check;
}

inline bool is_checked(GtkWidget* check) {
  return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(check)) != FALSE;
}

struct ComboItem {
  int number;
  std::string label;
};

inline GtkWidget* combo_box(const std::vector<ComboItem>& items, const char* tooltip,
                            std::function<void(int)> on_change) {
  auto* combo = GIMP_INT_COMBO_BOX(
      g_object_new(GIMP_TYPE_INT_COMBO_BOX, "ellipsize", PANGO_ELLIPSIZE_END, nullptr));
  for (const auto& [number, label] : items)
    gimp_int_combo_box_append(combo, GIMP_INT_STORE_VALUE, number, GIMP_INT_STORE_LABEL,
                              label.c_str(), -1);
  gimp_help_set_help_data(GTK_WIDGET(combo), tooltip, nullptr);
  connect(combo, "changed", [combo, on_change = std::move(on_change)] {
    if (gint number = 0; gimp_int_combo_box_get_active(combo, &number) != FALSE) on_change(number);
  });
  return leaving_focus(GTK_WIDGET(combo));
}

using OwnedWindow = Owned<GtkWidget, gtk_widget_destroy>;

struct NumberEntry {
  GtkWidget* widget;
  GtkWidget* field;  // that takes the keyboard
  GtkAdjustment* adjustment;
};

// A labelled slider that can be typed into, and shows the parameter divided by `unit`. A label that
// stands apart joins `labels`.
NumberEntry number_entry(const Parameter& parameter, double unit, GtkSizeGroup* labels);

// A hundredth of a pixel can still be told in a larger unit.
inline int digits_for(const Parameter& parameter, double unit) {
  return parameter.digits() + std::max(0, static_cast<int>(std::floor(std::log10(unit))));
}

// A field rounds its number to the digits that it shows whenever the keyboard leaves it. That is
// no change by the user.
inline bool is_merely_rounded(double shown, double exact, int digits) {
  const double step = std::pow(10.0, -digits);
  return shown != exact && std::abs(shown - (std::round(exact / step) * step)) < step / 1000;
}

// Of the monitor that the pointer is on.
Rect usable_screen();

void pop_up(GtkWidget* menu, GtkWidget* below);

struct Drawing {
  cairo_t* cairo;
  double width;
  double height;
  double red, green, blue;  // of the theme's text
};

// It draws on top of what the widget itself has drawn.
void on_draw(GtkWidget* area, std::function<void(const Drawing&)> draw);

}  // namespace incgauss::ui
