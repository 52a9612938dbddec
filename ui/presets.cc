#include "ui/presets.h"

#include "ui/preferences.h"
#include "ui/signals.h"

namespace incgauss::ui {
namespace {

// Empty if the user cancels.
std::string ask_for_name(GtkWidget* parent) {
  const OwnedWindow window(gimp_dialog_new(
      translate("Save Preset"), "incgauss-preset", parent, GTK_DIALOG_MODAL, nullptr, nullptr,
      translate("_Cancel"), GTK_RESPONSE_CANCEL, translate("_Save"), GTK_RESPONSE_OK, nullptr));
  gtk_dialog_set_default_response(GTK_DIALOG(window.get()), GTK_RESPONSE_OK);
  GtkWidget* entry = gtk_entry_new();
  gtk_entry_set_activates_default(GTK_ENTRY(entry), TRUE);
  GtkWidget* row = pack(gtk_dialog_get_content_area(GTK_DIALOG(window.get())),
                        labelled(translate("_Name"), entry));
  gtk_container_set_border_width(GTK_CONTAINER(row), kApart);
  gtk_widget_show_all(row);
  gtk_widget_grab_focus(entry);
  if (gimp_dialog_run(GIMP_DIALOG(window.get())) != GTK_RESPONSE_OK) return {};
  const Allocated<char> name(g_strdup(gtk_entry_get_text(GTK_ENTRY(entry))));
  return g_strstrip(name.get());
}

GtkWidget* add_item(GtkWidget* menu, GtkWidget* item, const std::function<void()>& act = nullptr) {
  gtk_menu_shell_append(GTK_MENU_SHELL(menu), item);
  if (act) connect(item, "activate", act);
  return item;
}

}  // namespace

GtkWidget* presets_button(const Filter& filter, const Measures& measures,
                          std::function<Choices()> current,
                          std::function<void(const Choices&)> on_load) {
  GtkWidget* button = leaving_focus(gtk_button_new_with_mnemonic(translate("Prese_ts...")));
  gimp_help_set_help_data(button, translate("Save these settings under a name, or load saved ones"),
                          nullptr);
  // GTK would wait a quarter of a second, and the next key would miss the menu.
  connect<gboolean>(button, "mnemonic-activate", [button](gboolean) {
    gtk_button_clicked(GTK_BUTTON(button));
    return true;
  });
  GtkWidget* menu = gtk_menu_new();
  gtk_menu_attach_to_widget(GTK_MENU(menu), button, nullptr);
  connect(
      button, "clicked", [=, &filter, current = std::move(current), on_load = std::move(on_load)] {
        gtk_container_foreach(
            GTK_CONTAINER(menu), [](GtkWidget* item, gpointer) { gtk_widget_destroy(item); },
            nullptr);
        const std::vector<std::string> names = Preferences(filter).preset_names();
        GtkWidget* deletions = gtk_menu_new();
        for (const std::string& name : names) {
          add_item(menu, gtk_menu_item_new_with_label(name.c_str()),
                   [=, &filter] { on_load(Preferences(filter).preset(name, measures)); });
          add_item(deletions, gtk_menu_item_new_with_label(name.c_str()),
                   [=, &filter] { Preferences(filter).delete_preset(name); });
        }
        for (const Preset& preset : filter.presets) {
          add_item(
              menu, gtk_menu_item_new_with_label(translate(preset.name)), [=, &filter, &preset] {
                Choices choices = current();
                choices.settings = filter.with_preset(choices.settings, preset, measures.extent);
                const auto is_shape = [](const Parameter& each) {
                  return each.role == Parameter::Role::kListsMaps;
                };
                if (std::ranges::any_of(preset.sets, is_shape)) choices.map_name.clear();
                on_load(choices);
              });
        }
        if (!names.empty() || !filter.presets.empty())
          add_item(menu, gtk_separator_menu_item_new());
        add_item(menu, gtk_menu_item_new_with_mnemonic(translate("_Save As...")), [=, &filter] {
          const std::string name = ask_for_name(gtk_widget_get_toplevel(button));
          if (!name.empty()) Preferences(filter).keep_preset(name, current(), measures);
        });
        GtkWidget* deleting = add_item(menu, gtk_menu_item_new_with_mnemonic(translate("_Delete")));
        gtk_menu_item_set_submenu(GTK_MENU_ITEM(deleting), deletions);
        gtk_widget_set_sensitive(deleting, names.empty() ? FALSE : TRUE);
        gtk_widget_show_all(menu);
        pop_up(menu, button);
        gtk_menu_shell_select_first(GTK_MENU_SHELL(menu), TRUE);
      });
  return button;
}

}  // namespace incgauss::ui
