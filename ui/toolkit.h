// What GTK 2 and GTK 3, and their libgimpwidgets, do differently.
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include <cmath>
#include <functional>
#include <memory>

#include "core/filters/filter.h"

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

// A label that says what `control` is, in a row with it.
inline GtkWidget* labelled(const char* mnemonic, GtkWidget* control, GtkSizeGroup* labels) {
  GtkWidget* row = hbox(kNear);
  GtkWidget* label = pack(row, gtk_label_new_with_mnemonic(mnemonic));
  align_left(label);
  gtk_size_group_add_widget(labels, label);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), pack(row, control, true));
  return row;
}

inline GtkWidget* check_box(const char* mnemonic, const char* tooltip, bool active = false) {
  GtkWidget* check = gtk_check_button_new_with_mnemonic(mnemonic);
  gimp_help_set_help_data(check, tooltip, nullptr);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(check), active ? TRUE : FALSE);
  return check;
}

inline bool is_checked(GtkWidget* check) {
  return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(check)) != FALSE;
}

struct Destroy {
  void operator()(GtkWidget* widget) const { gtk_widget_destroy(widget); }
};
using OwnedWindow = std::unique_ptr<GtkWidget, Destroy>;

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
