#include "ui/controls.h"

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

Controls::Controls(const Settings& initial, std::function<void()> on_change)
    : on_change_(std::move(on_change)),
      labels_(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)),
      chain_(gimp_chain_button_new(GIMP_CHAIN_RIGHT)),
      size_(vbox(kNear / 2)),
      look_(vbox(kNear / 2)),
      advanced_(gtk_expander_new_with_mnemonic(translate("_Advanced"))) {
  GtkWidget* chained = pack(size_, hbox(2));
  GtkWidget* sigmas = pack(chained, vbox(kNear / 2), true);
  pack(sigmas, make("sigma-x"));
  pack(sigmas, make("sigma-y"));
  pack(chained, chain_);
  give_mnemonic(button_in(chain_));
  connect(chain_, "toggled", [this] { edit(parameter("sigma-x"), settings_.sigma_x); });

  // A gap as wide as the chain lines the third slider up with the other two.
  GtkWidget* unchained = pack(size_, hbox(2));
  pack(unchained, make("support"), true);
  const Ref<GtkSizeGroup> chain_wide(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL));
  gtk_size_group_add_widget(chain_wide.get(), chain_);
  gtk_size_group_add_widget(chain_wide.get(), pack(unchained, gtk_label_new(nullptr)));

  for (const char* name : {"edges", "light", "keep-alpha", "dither"}) pack(look_, make(name));

  GtkWidget* advanced = vbox(kNear / 2);
  gtk_container_add(GTK_CONTAINER(advanced_), advanced);
  gimp_help_set_help_data(advanced_, translate("How and where the blur is computed"), nullptr);
  for (const char* name : {"method", "backend"}) pack(advanced, make(name));
  const bool unusual = initial.method != Settings{}.method || initial.backend != Settings{}.backend;
  gtk_expander_set_expanded(GTK_EXPANDER(advanced_), unusual ? TRUE : FALSE);

  show(initial);
}

GtkWidget* Controls::make(const char* name) {
  const Parameter& edited = parameter(name);
  if (edited.kind == Parameter::Kind::kNumber) return make_number(edited);
  return edited.kind == Parameter::Kind::kChoice ? make_choice(edited) : make_switch(edited);
}

GtkWidget* Controls::make_number(const Parameter& edited) {
  const NumberEntry entry = number_entry(edited, labels_.get());
  setters_[edited.name] = [entry](double value) {
    gtk_adjustment_set_value(entry.adjustment, value);
  };
  connect(entry.adjustment, "value-changed",
          [this, &edited, entry] { edit(edited, gtk_adjustment_get_value(entry.adjustment)); });
  return entry.widget;
}

GtkWidget* Controls::make_choice(const Parameter& edited) {
  auto* combo = GIMP_INT_COMBO_BOX(g_object_new(GIMP_TYPE_INT_COMBO_BOX, nullptr));
  gint number = 0;
  for (const Choice& choice : edited.choices) {
    gimp_int_combo_box_append(combo, GIMP_INT_STORE_VALUE, number++, GIMP_INT_STORE_LABEL,
                              translate(choice.label), -1);
  }
  gimp_help_set_help_data(GTK_WIDGET(combo), translate(edited.help), nullptr);
  setters_[edited.name] = [combo](double value) {
    gimp_int_combo_box_set_active(combo, static_cast<gint>(value));
  };
  connect(combo, "changed", [this, &edited, combo] {
    gint active = 0;
    if (gimp_int_combo_box_get_active(combo, &active) != FALSE) edit(edited, active);
  });

  GtkWidget* row = hbox(kNear);
  GtkWidget* label = pack(row, gtk_label_new_with_mnemonic(translate(edited.mnemonic)));
  align_left(label);
  gtk_size_group_add_widget(labels_.get(), label);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), pack(row, GTK_WIDGET(combo), true));
  return row;
}

GtkWidget* Controls::make_switch(const Parameter& edited) {
  GtkWidget* check = gtk_check_button_new_with_mnemonic(translate(edited.mnemonic));
  gimp_help_set_help_data(check, translate(edited.help), nullptr);
  GtkToggleButton* toggle = GTK_TOGGLE_BUTTON(check);
  setters_[edited.name] = [toggle](double value) {
    gtk_toggle_button_set_active(toggle, value != 0 ? TRUE : FALSE);
  };
  connect(toggle, "toggled",
          [this, &edited, toggle] { edit(edited, gtk_toggle_button_get_active(toggle)); });
  return check;
}

void Controls::show(const Settings& settings) {
  showing_ = true;
  settings_ = settings;
  for (const auto& [name, set] : setters_) set(parameter(name).get(settings));
  gimp_chain_button_set_active(GIMP_CHAIN_BUTTON(chain_),
                               settings.sigma_x == settings.sigma_y ? TRUE : FALSE);
  showing_ = false;
}

void Controls::edit(const Parameter& edited, double value) {
  if (showing_) return;
  edited.set(settings_, value);
  const bool chained = gimp_chain_button_get_active(GIMP_CHAIN_BUTTON(chain_)) != FALSE;
  if (chained && edited.is_sigma()) {
    settings_.sigma_x = settings_.sigma_y = value;
    showing_ = true;
    setters_.at(edited.name == std::string_view("sigma-x") ? "sigma-y" : "sigma-x")(value);
    showing_ = false;
  }
  on_change_();
}

}  // namespace incgauss::ui
