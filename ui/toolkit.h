// What GTK 2 and GTK 3, and their libgimpwidgets, do differently.
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include <functional>

#include "core/parameters.h"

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

struct NumberEntry {
  GtkWidget* widget;
  GtkAdjustment* adjustment;
};

// A labelled slider that can be typed into. A label that stands apart joins `labels`.
NumberEntry number_entry(const Parameter& parameter, GtkSizeGroup* labels);

struct Canvas {
  cairo_t* cairo;
  double width;
  double height;
  double red, green, blue;  // of the theme's text
};

void on_draw(GtkWidget* area, std::function<void(const Canvas&)> draw);

}  // namespace incgauss::ui
