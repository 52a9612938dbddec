#include "ui/signals.h"
#include "ui/toolkit.h"

namespace incgauss::ui {

GtkWidget* hbox(int spacing) { return gtk_box_new(GTK_ORIENTATION_HORIZONTAL, spacing); }
GtkWidget* vbox(int spacing) { return gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing); }

void align_left(GtkWidget* label) { gtk_label_set_xalign(GTK_LABEL(label), 0); }

GtkWidget* paragraph(const char* text) {
  GtkWidget* label = gtk_label_new(text);
  align_left(label);
  gtk_label_set_line_wrap(GTK_LABEL(label), TRUE);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 40);
  return label;
}

NumberEntry number_entry(const Parameter& parameter, double unit, GtkSizeGroup* /*labels*/) {
  const int digits = digits_for(parameter, unit);
  const double step = std::min(1.0, std::pow(10, 1 - digits));
  GtkAdjustment* adjustment =
      gtk_adjustment_new(parameter.initial() / unit, parameter.minimum / unit,
                         parameter.maximum / unit, step, 10 * step, 0);
  GtkWidget* scale = gimp_spin_scale_new(adjustment, translate(parameter.mnemonic), digits);
  gimp_spin_scale_set_scale_limits(GIMP_SPIN_SCALE(scale), parameter.minimum / unit,
                                   parameter.slider_end / unit);
  gimp_spin_scale_set_gamma(GIMP_SPIN_SCALE(scale), parameter.slider_gamma);
  gimp_help_set_help_data(scale, translate(parameter.help), nullptr);
  // Its number would stay highlighted, as if it still took the keyboard.
  connect<GdkEventFocus*>(
      scale, "focus-out-event",
      [scale](GdkEventFocus*) {
        if (gtk_widget_is_focus(scale) == FALSE)
          gtk_editable_select_region(GTK_EDITABLE(scale), 0, 0);
      },
      G_CONNECT_AFTER);
  return {scale, scale, adjustment};
}

Rect usable_screen() {
  GdkRectangle area{};
  if (GdkMonitor* monitor = gimp_get_monitor_at_pointer()) gdk_monitor_get_workarea(monitor, &area);
  return {{0, area.width}, {0, area.height}};
}

void pop_up(GtkWidget* menu, GtkWidget* below) {
  gtk_menu_popup_at_widget(GTK_MENU(menu), below, GDK_GRAVITY_SOUTH_WEST, GDK_GRAVITY_NORTH_WEST,
                           nullptr);
}

void on_draw(GtkWidget* area, std::function<void(const Drawing&)> draw) {
  connect<cairo_t*>(
      area, "draw",
      [area, draw = std::move(draw)](cairo_t* cairo) {
        GtkStyleContext* style = gtk_widget_get_style_context(area);
        GdkRGBA text;
        gtk_style_context_get_color(style, gtk_style_context_get_state(style), &text);
        draw({cairo, static_cast<double>(gtk_widget_get_allocated_width(area)),
              static_cast<double>(gtk_widget_get_allocated_height(area)), text.red, text.green,
              text.blue});
      },
      G_CONNECT_AFTER);
}

}  // namespace incgauss::ui
