#include "ui/signals.h"
#include "ui/toolkit.h"

namespace incgauss::ui {

GtkWidget* hbox(int spacing) { return gtk_box_new(GTK_ORIENTATION_HORIZONTAL, spacing); }
GtkWidget* vbox(int spacing) { return gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing); }

void align_left(GtkWidget* label) { gtk_label_set_xalign(GTK_LABEL(label), 0); }

NumberEntry number_entry(const Parameter& parameter, GtkSizeGroup* /*labels*/) {
  GtkAdjustment* adjustment = gtk_adjustment_new(parameter.default_value(), parameter.minimum,
                                                 parameter.maximum, 0.1, 1, 0);
  GtkWidget* scale = gimp_spin_scale_new(adjustment, translate(parameter.mnemonic), 2);
  gimp_spin_scale_set_scale_limits(GIMP_SPIN_SCALE(scale), parameter.minimum,
                                   parameter.slider_end());
  gimp_spin_scale_set_gamma(GIMP_SPIN_SCALE(scale), parameter.slider_gamma());
  gimp_help_set_help_data(scale, translate(parameter.help), nullptr);
  return {scale, adjustment};
}

void on_draw(GtkWidget* area, std::function<void(const Canvas&)> draw) {
  connect<cairo_t*>(area, "draw", [area, draw = std::move(draw)](cairo_t* cairo) {
    GtkStyleContext* style = gtk_widget_get_style_context(area);
    GdkRGBA text;
    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &text);
    draw({cairo, static_cast<double>(gtk_widget_get_allocated_width(area)),
          static_cast<double>(gtk_widget_get_allocated_height(area)), text.red, text.green,
          text.blue});
  });
}

}  // namespace incgauss::ui
