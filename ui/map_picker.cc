#include "ui/map_picker.h"

namespace incgauss::ui {
namespace {

constexpr gint kNoMap = -1;

std::vector<ComboItem> items_for(const std::vector<MapChoice>& maps) {
  std::vector<ComboItem> items;
  for (const MapChoice& map : maps) items.push_back({map.id, map.name});
  items.push_back({kNoMap, translate("None")});
  return items;
}

// Empty if the user cancels.
std::string chosen_file(GtkWidget* parent, const std::string& beside) {
  const OwnedWindow chooser(gtk_file_chooser_dialog_new(
      translate("Open a Depth Map"), GTK_WINDOW(gtk_widget_get_toplevel(parent)),
      GTK_FILE_CHOOSER_ACTION_OPEN, translate("_Cancel"), GTK_RESPONSE_CANCEL, translate("_Open"),
      GTK_RESPONSE_ACCEPT, nullptr));
  gtk_dialog_set_default_response(GTK_DIALOG(chooser.get()), GTK_RESPONSE_ACCEPT);
  if (!beside.empty()) {
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser.get()),
                                        Allocated<char>(g_path_get_dirname(beside.c_str())).get());
  }
  if (gtk_dialog_run(GTK_DIALOG(chooser.get())) != GTK_RESPONSE_ACCEPT) return "";
  const Allocated<char> path(gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser.get())));
  return path ? path.get() : "";
}

}  // namespace

MapPicker::MapPicker(const Parameter& parameter, const char* advice, const DialogHost& host,
                     GtkSizeGroup* labels, std::function<int()> kind_of_map,
                     std::function<void(const MapChoice*)> on_pick)
    : host_(host),
      kind_of_map_(std::move(kind_of_map)),
      advice_(host.why_no_map + (host.why_no_map.empty() ? "" : " ") + advice),
      combo_(combo_box(
          items_for(host.maps), translate(parameter.help),
          [&host, on_pick = std::move(on_pick)](int id) { on_pick(map_with_id(host.maps, id)); })) {
  pack(box_, labelled(translate(parameter.mnemonic), combo_, labels));
  GtkWidget* button = gtk_button_new_with_label(translate("From a file..."));
  gimp_help_set_help_data(
      button,
      translate(
          "A Z pass, a map in grey or in false colours, or the phone's original of this photo"),
      nullptr);
  connect(button, "clicked", [this] { ask_for_file(); });
  pack(box_, labelled("", button, labels));
  gtk_widget_set_no_show_all(pack(box_, note_), TRUE);
}

void MapPicker::show(std::optional<int> id) {
  gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(combo_), id.value_or(kNoMap));
  const MapChoice* map = map_with_id(host_.maps, id);
  const std::string& text = map != nullptr ? map->note : advice_;
  gtk_label_set_text(GTK_LABEL(note_), text.c_str());
  gtk_widget_set_visible(note_, text.empty() ? FALSE : TRUE);
}

void MapPicker::ask_for_file() {
  const std::string path = chosen_file(box_, host_.photos_file);
  if (path.empty()) return;
  try {
    const int id = host_.load_map(path, kind_of_map_());
    gimp_int_combo_box_prepend(GIMP_INT_COMBO_BOX(combo_), GIMP_INT_STORE_VALUE, id,
                               GIMP_INT_STORE_LABEL, host_.maps.back().name.c_str(), -1);
    gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(combo_), id);
  } catch (const std::exception& error) {
    gtk_label_set_text(GTK_LABEL(note_), cause_of(error));
    gtk_widget_show(note_);
  }
  g_log(kLogDomain, G_LOG_LEVEL_DEBUG, "a file was chosen: %s",
        gtk_label_get_text(GTK_LABEL(note_)));
}

}  // namespace incgauss::ui
