#include "ui/dialog.h"

#include <gdk/gdkkeysyms.h>

#include <utility>

#include "ui/controls.h"
#include "ui/help.h"
#include "ui/preferences.h"
#include "ui/presets.h"
#include "ui/preview.h"

namespace incgauss::ui {
namespace {

constexpr gint kResponseReset = 1;
constexpr gint kResponseHelp = 2;  // GTK's own would open GIMP's manual

// The tooltip has what does not fit.
void show_text(GtkWidget* label, const std::string& text) {
  if (text == gtk_label_get_text(GTK_LABEL(label))) return;
  gtk_label_set_text(GTK_LABEL(label), text.c_str());
  gtk_widget_set_tooltip_text(label, text.c_str());
}

class Dialog {
 public:
  Dialog(const Filter& filter, const Choices& initial, const DialogHost& host)
      : filter_(filter),
        host_(host),
        non_destructive_(initial.non_destructive),
        controls_(filter, initial, host, [this] { on_change(); }),
        preview_(filter, initial.settings,
                 {[this](const std::string& status) { show_text(status_, status); },
                  [this](const Settings& dragged) { on_drag(dragged); }}),
        window_(gimp_dialog_new(translate(filter.title), "incgauss", nullptr, GtkDialogFlags{},
                                nullptr, nullptr, translate("Help"), kResponseHelp,
                                translate("_Reset"), kResponseReset, translate("_Cancel"),
                                GTK_RESPONSE_CANCEL, translate("_OK"), GTK_RESPONSE_OK, nullptr)) {
    gimp_window_set_transient(GTK_WINDOW(window_.get()));
    GtkWidget* columns =
        pack(gtk_dialog_get_content_area(GTK_DIALOG(window_.get())), hbox(kApart), true);
    gtk_container_set_border_width(GTK_CONTAINER(columns), kApart);
    GtkWidget* left = pack(columns, vbox(kNear), true);
    pack(left, preview_.widget(), true);
    gtk_widget_set_size_request(pack(columns, controls_.widget()), kColumnWidth, -1);
    GtkWidget* row = pack(left, hbox(kApart));
    pack(row, presets_button(
                  filter, [this] { return finished_choices(); },
                  [this](const Choices& preset) { load(preset); }));
    if (host.live && filter.find("non-destructive") != nullptr) add_live_option(row, left);
    status_ = pack(left, caption());
    connect<GdkEventKey*>(window_.get(), "key-press-event", [this](GdkEventKey* event) {
      if (event->keyval == GDK_KEY_F1)
        gtk_dialog_response(GTK_DIALOG(window_.get()), kResponseHelp);
      // GIMP's number fields keep Enter to themselves.
      if ((event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_KP_Enter) && can_apply() &&
          GTK_IS_SPIN_BUTTON(gtk_window_get_focus(GTK_WINDOW(window_.get()))))
        gtk_dialog_response(GTK_DIALOG(window_.get()), GTK_RESPONSE_OK);
    });

    const Preferences kept(filter);
    if (kept.number("width") > 0 && kept.number("height") > 0) {
      gtk_window_set_default_size(GTK_WINDOW(window_.get()), kept.number("width"),
                                  kept.number("height"));
    }
    on_change();
    gtk_widget_show_all(columns);
    gtk_widget_show(window_.get());
    controls_.take_keyboard();
  }

  std::optional<Choices> run() {
    gint response = gimp_dialog_run(GIMP_DIALOG(window_.get()));
    for (; response == kResponseReset || response == kResponseHelp;
         response = gimp_dialog_run(GIMP_DIALOG(window_.get()))) {
      if (response == kResponseReset) reset();
      if (response == kResponseHelp) show_help(filter_, window_.get());
    }
    const Choices chosen = finished_choices();
    Preferences kept(filter_);
    gint width = 0;
    gint height = 0;
    gtk_window_get_size(GTK_WINDOW(window_.get()), &width, &height);
    kept.keep_number("width", width);
    kept.keep_number("height", height);
    gtk_widget_hide(window_.get());
    return response == GTK_RESPONSE_OK ? std::optional(chosen) : std::nullopt;
  }

 private:
  // A number that was typed counts only once its field loses the focus.
  Choices finished_choices() {
    GtkWidget* focus = gtk_window_get_focus(GTK_WINDOW(window_.get()));
    if (GTK_IS_SPIN_BUTTON(focus)) gtk_spin_button_update(GTK_SPIN_BUTTON(focus));
    const auto map = std::ranges::find(host_.maps, controls_.map(), &MapChoice::id);
    return {controls_.settings(), non_destructive_, controls_.map(),
            map != host_.maps.end() ? map->name : ""};
  }

  // A filter that cannot do without its map keeps it.
  void reset() {
    if (!filter_.reads_map) return controls_.show(filter_.defaults());
    controls_.show(filter_.defaults().with({{"fit-map", controls_.settings().get("fit-map")}}),
                   controls_.map());
  }

  void load(const Choices& preset) {
    const std::optional<int> map = find_map(host_.maps, preset.map_name);
    if (map && host_.live && host_.live->forced == true) {
      gimp_message(translate("A blur with a map cannot be a live filter."));
    } else if (!map && !preset.map_name.empty()) {
      gimp_message(no_such_map(preset.map_name).c_str());
    } else {
      controls_.show(preset.settings, map);
    }
  }

  [[nodiscard]] bool can_apply() const { return !filter_.reads_map || controls_.map(); }

  [[nodiscard]] bool can_be_live() const {
    return Choices{controls_.settings(), true, controls_.map()}.can_be_live();
  }

  [[nodiscard]] bool adds_filter() const {
    return host_.live && host_.live->forced.value_or(non_destructive_ && can_be_live());
  }

  void add_live_option(GtkWidget* row, GtkWidget* below) {
    live_ = pack(row, check_box(translate("Add as a li_ve filter"),
                                translate("Leave the pixels as they are, and add a non-destructive "
                                          "filter that you can edit or remove later")));
    live_note_ = pack(below, caption());
    connect(live_, "toggled", [this] {
      if (is_checked(live_) == adds_filter()) return;  // it was set to what holds already
      non_destructive_ = is_checked(live_);
      on_change();
    });
  }

  void show_live_option(const LiveOption& option) {
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(live_), adds_filter() ? TRUE : FALSE);
    gtk_widget_set_sensitive(live_, !option.forced && can_be_live() ? TRUE : FALSE);
    std::string note = adds_filter() ? std::string() : option.destructive_note;
    if (!can_be_live())
      note = translate("A live filter cannot follow a map, or leave unselected pixels out.");
    show_text(live_note_, option.forced ? option.reason : note);
  }

  void on_change() {
    if (live_ != nullptr) show_live_option(*host_.live);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(window_.get()), GTK_RESPONSE_OK,
                                      can_apply() ? TRUE : FALSE);
    preview_.set_settings(host_.effective(controls_.settings()));
    const std::pair subject{adds_filter(), controls_.map()};
    if (std::exchange(previewed_, subject) == subject) return;
    try {
      preview_.set_subject(host_.subject(subject.first, subject.second));
    } catch (const std::runtime_error& error) {  // the image can change while the dialog is open
      show_text(status_, error.what());
    }
  }

  void on_drag(const Settings& changes) {
    controls_.show(controls_.settings().with(changes), controls_.map());
  }

  const Filter& filter_;
  const DialogHost& host_;
  bool non_destructive_;
  std::optional<std::pair<bool, std::optional<int>>> previewed_;  // as a live filter, and the map
  Controls controls_;
  Preview preview_;
  GtkWidget* status_ = nullptr;
  GtkWidget* live_ = nullptr;
  GtkWidget* live_note_ = nullptr;
  OwnedWindow window_;  // goes first, while its handlers' owners still live
};

}  // namespace

std::optional<Choices> run_dialog(const Filter& filter, const Choices& initial,
                                  const DialogHost& host) {
  Choices shown = initial;
  // Inverting was meant for a map that is not here.
  if (!initial.map && !initial.map_name.empty()) shown.settings.set("invert", false);
  const MapChoice* likeliest = likeliest_depth_map(host.maps);
  if (filter.reads_map && !shown.map && likeliest != nullptr) {
    shown.map = likeliest->id;
    shown.settings.set("fit-map", likeliest->has_other_size);
  }
  return Dialog(filter, shown, host).run();
}

}  // namespace incgauss::ui
