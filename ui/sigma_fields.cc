#include "ui/sigma_fields.h"

#include "ui/preferences.h"
#include "ui/signals.h"

namespace incgauss::ui {
namespace {

// The chain is a container in both toolkits, and only its button takes the keyboard.
GtkWidget* button_in(GtkWidget* chain) {
  GtkWidget* button = nullptr;
  const auto visit = [](GtkWidget* child, gpointer found) {
    if (GTK_IS_BUTTON(child)) *static_cast<GtkWidget**>(found) = child;
  };
  gtk_container_foreach(GTK_CONTAINER(chain), visit, static_cast<gpointer>(&button));
  return button;
}

// It has no label to underline, so the mnemonic is made by hand and named in the tooltip.
void give_mnemonic(GtkWidget* button) {
  const char* key = translate("L");  // TRANSLATORS: the key that, with Alt, links the two sigmas
  const guint keyval = gdk_keyval_to_lower(gdk_unicode_to_keyval(g_utf8_get_char(key)));
  gimp_help_set_help_data(
      button, format(translate("Blur as much sideways as up and down (Alt+%s)"), key).c_str(),
      nullptr);
  connect(button, "realize", [button, keyval] {
    gtk_window_add_mnemonic(GTK_WINDOW(gtk_widget_get_toplevel(button)), keyval, button);
  });
  connect(button, "unrealize", [button, keyval] {
    gtk_window_remove_mnemonic(GTK_WINDOW(gtk_widget_get_toplevel(button)), keyval, button);
  });
}

}  // namespace

SigmaFields::SigmaFields(const Filter& filter, const Measures& measures, Settings& settings,
                         GtkSizeGroup* labels, std::function<void()> on_change)
    : measures_(measures),
      settings_(settings),
      labels_(labels),
      on_change_(std::move(on_change)),
      unit_(std::clamp<int>(Preferences(filter).number("unit"), kPixels, kPercent)),
      box_(vbox(kNear / 2)) {
  GtkWidget* row = pack(box_, hbox(2));
  entries_ = pack(row, vbox(kNear / 2), true);
  for (const Parameter* sigma : filter.in_role(Parameter::Role::kSigma)) {
    const double along_axis = fields_.empty() ? measures.x_resolution : measures.y_resolution;
    fields_.push_back({*sigma, sigma->axis != nullptr ? along_axis : measures.resolution(), {}});
  }
  const auto follow_first = [this] {
    const Field& first = fields_.front();
    edit(first, first.parameter.get(settings_) / pixels_per_unit(first));
  };
  if (fields_.size() > 1) {
    chain_ = pack(row, gimp_chain_button_new(GIMP_CHAIN_RIGHT));
    give_mnemonic(leaving_focus(button_in(chain_)));
    connect(chain_, "toggled", follow_first);
  }

  GtkWidget* units = units_ = gimp_int_combo_box_new(
      translate("pixels"), kPixels, translate("millimetres"), kMillimetres, translate("inches"),
      kInches, translate("percent of the shorter side"), kPercent, nullptr);
  gimp_help_set_help_data(
      units, translate("Millimetres and inches follow the image's print resolution"), nullptr);
  gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(units), unit_);
  pack(box_, labelled(translate("_Unit"), leaving_focus(units), labels));
  connect(units, "changed", [this, units, &filter, follow_first] {
    gimp_int_combo_box_get_active(GIMP_INT_COMBO_BOX(units), &unit_);
    Preferences(filter).keep_number("unit", unit_);
    make_entries();
    follow_first();
  });
  make_entries();
  show();
}

double SigmaFields::pixels_per_unit(const Field& field) const {
  return measures_.pixels_per(unit_, field.resolution);
}

bool SigmaFields::is_chained() const {
  return chain_ != nullptr && gimp_chain_button_get_active(GIMP_CHAIN_BUTTON(chain_)) != FALSE;
}

// The fields are made anew for each unit, since GIMP 2.10's sliders cannot change their range.
void SigmaFields::make_entries() {
  for (Field& field : fields_) {
    showing_ = true;
    if (field.entry.widget != nullptr) gtk_widget_destroy(field.entry.widget);
    field.entry = number_entry(field.parameter, pixels_per_unit(field), labels_);
    gtk_widget_show_all(pack(entries_, field.entry.widget));
    connect(field.entry.adjustment, "value-changed", [this, &field] {
      const double shown = gtk_adjustment_get_value(field.entry.adjustment);
      const double unit = pixels_per_unit(field);
      if (!is_merely_rounded(shown, field.parameter.get(settings_) / unit,
                             digits_for(field.parameter, unit)))
        edit(field, shown);
    });
    showing_ = false;
  }
}

void SigmaFields::show_numbers() {
  showing_ = true;
  for (const Field& field : fields_) {
    gtk_adjustment_set_value(field.entry.adjustment,
                             field.parameter.get(settings_) / pixels_per_unit(field));
  }
  showing_ = false;
}

void SigmaFields::show() {
  show_numbers();
  if (chain_ == nullptr) return;
  const auto shown = [&](const Field& field) {
    return gtk_adjustment_get_value(field.entry.adjustment);
  };
  const bool are_alike =
      fields_[0].parameter.get(settings_) == fields_[1].parameter.get(settings_) ||
      std::abs(shown(fields_[0]) - shown(fields_[1])) <= 1e-6 * shown(fields_[0]);
  showing_ = true;
  gimp_chain_button_set_active(GIMP_CHAIN_BUTTON(chain_), are_alike ? TRUE : FALSE);
  showing_ = false;
}

void SigmaFields::edit(const Field& edited, double in_units) {
  if (showing_) return;
  for (const Field& field : fields_) {
    if (&field != &edited && !is_chained()) continue;
    field.parameter.set(settings_,
                        std::min(in_units * pixels_per_unit(field), field.parameter.maximum));
  }
  show_numbers();
  on_change_();
}

void SigmaFields::show_unit(int unit) {
  gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(units_), unit);
}

void SigmaFields::take_keyboard() const {
  GtkWidget* field = fields_.front().entry.field;
  gtk_widget_grab_focus(field);
  gtk_editable_select_region(GTK_EDITABLE(field), 0, -1);
}

}  // namespace incgauss::ui
