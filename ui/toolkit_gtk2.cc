#include <memory>

#include "ui/signals.h"
#include "ui/toolkit.h"

namespace incgauss::ui {

GtkWidget* hbox(int spacing) { return gtk_hbox_new(FALSE, spacing); }
GtkWidget* vbox(int spacing) { return gtk_vbox_new(FALSE, spacing); }

void align_left(GtkWidget* label) { gtk_misc_set_alignment(GTK_MISC(label), 0, 0.5); }

GtkWidget* paragraph(const char* text) {
  GtkWidget* label = gtk_label_new(text);
  align_left(label);
  gtk_label_set_line_wrap(GTK_LABEL(label), TRUE);
  gtk_widget_set_size_request(label, kColumnWidth, -1);
  return label;
}

NumberEntry number_entry(const Parameter& parameter, double unit, GtkSizeGroup* labels) {
  GtkWidget* table = gtk_table_new(1, 3, FALSE);
  gtk_table_set_col_spacings(GTK_TABLE(table), kNear);
  const int digits = digits_for(parameter, unit);
  const double step = std::min(1.0, std::pow(10, 1 - digits));
  GtkObject* entry = gimp_scale_entry_new(
      GTK_TABLE(table), 0, 0, translate(parameter.mnemonic), 120, 7, parameter.initial() / unit,
      parameter.minimum / unit, parameter.slider_end / unit, step, 10 * step, digits, FALSE,
      parameter.minimum / unit, parameter.maximum / unit, translate(parameter.help), nullptr);
  gimp_scale_entry_set_logarithmic(entry, parameter.slider_gamma > 1 ? TRUE : FALSE);
  gtk_size_group_add_widget(labels, GTK_WIDGET(GIMP_SCALE_ENTRY_LABEL(entry)));
  return {table, GTK_WIDGET(GIMP_SCALE_ENTRY_SPINBUTTON(entry)), GTK_ADJUSTMENT(entry)};
}

Rect usable_screen() {
  GdkScreen* screen = nullptr;
  const gint monitor = gimp_get_monitor_at_pointer(&screen);
  GdkRectangle area;
  gdk_screen_get_monitor_geometry(screen, monitor, &area);
  return {{0, area.width}, {0, area.height}};
}

void pop_up(GtkWidget* menu, GtkWidget* below) {
  const auto place = [](GtkMenu*, gint* x, gint* y, gboolean* push_in, gpointer button) {
    GtkAllocation size;
    gtk_widget_get_allocation(GTK_WIDGET(button), &size);
    gdk_window_get_root_coords(gtk_widget_get_window(GTK_WIDGET(button)), size.x,
                               size.y + size.height, x, y);
    *push_in = TRUE;
  };
  gtk_menu_popup(GTK_MENU(menu), nullptr, nullptr, place, below, 0, gtk_get_current_event_time());
}

void on_draw(GtkWidget* area, std::function<void(const Drawing&)> draw) {
  connect<GdkEventExpose*>(
      area, "expose-event",
      [area, draw = std::move(draw)](GdkEventExpose*) {
        const Owned<cairo_t, cairo_destroy> cairo(gdk_cairo_create(gtk_widget_get_window(area)));
        GtkAllocation size;
        gtk_widget_get_allocation(area, &size);
        const GdkColor& text = gtk_widget_get_style(area)->fg[GTK_STATE_NORMAL];
        draw({cairo.get(), static_cast<double>(size.width), static_cast<double>(size.height),
              text.red / 65535.0, text.green / 65535.0, text.blue / 65535.0});
      },
      G_CONNECT_AFTER);
}

}  // namespace incgauss::ui
