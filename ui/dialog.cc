#include "ui/dialog.h"

#include <gdk/gdkkeysyms.h>

#include <utility>

#include "core/filters/shared_parameters.h"
#include "ui/controls.h"
#include "ui/help.h"
#include "ui/history.h"
#include "ui/live_choice.h"
#include "ui/preferences.h"
#include "ui/presets.h"
#include "ui/preview.h"
#include "ui/suited_settings.h"

namespace incgauss::ui {
namespace {

constexpr gint kResponseReset = 1;
constexpr gint kResponseHelp = 2;  // GTK's own would open GIMP's manual

constexpr const char* kLastSideKey = "shorter-side";  // of the photo that the last values are for

// Lists all labels within `widget` for the log, where a translator sees what is still English.
void list_labels(GtkWidget* widget, gpointer text) {
  if (GTK_IS_LABEL(widget))
    g_string_append_printf(static_cast<GString*>(text), "[%s]",
                           gtk_label_get_text(GTK_LABEL(widget)));
  if (GTK_IS_CONTAINER(widget)) gtk_container_forall(GTK_CONTAINER(widget), list_labels, text);
}

class Dialog {
 public:
  Dialog(const Filter& filter, const Choices& initial, const DialogHost& host)
      : filter_(filter),
        host_(host),
        non_destructive_(initial.settings.host.non_destructive),
        edits_existing_(initial.edits_existing),
        controls_(filter, initial.settings, host,
                  {[this] { on_change(); }, [this] { measure_grain(); }}),
        history_(filter, initial.settings),
        preview_(filter, initial.settings,
                 {[this](const std::string& status) { show_text(status_, status); },
                  [this](const std::string& placement) { controls_.show_placement(placement); },
                  [this](const OwnSettings& dragged) { on_drag(dragged); }}),
        window_(gimp_dialog_new(translate(filter.title), "incgauss", nullptr, GtkDialogFlags{},
                                nullptr, nullptr, translate("Help"), kResponseHelp,
                                translate("_Reset"), kResponseReset, translate("_Cancel"),
                                GTK_RESPONSE_CANCEL, translate("_OK"), GTK_RESPONSE_OK, nullptr)) {
    gimp_window_set_transient(GTK_WINDOW(window_.get()));
    GtkWidget* columns =
        pack(gtk_dialog_get_content_area(GTK_DIALOG(window_.get())), hbox(kApart), true);
    gtk_container_set_border_width(GTK_CONTAINER(columns), kApart);
    GtkWidget* left = pack(columns, vbox(kNear), true);
    if (host.mask_or_channel) pack(left, warning(*host.mask_or_channel));
    pack(left, preview_.widget(), true);
    if (controls_.lens_look() != nullptr) pack(left, controls_.lens_look());
    gtk_widget_set_size_request(pack(columns, controls_.widget()), kColumnWidth, -1);
    GtkWidget* row = pack(left, hbox(kApart));
    pack(row, presets_button(
                  filter, host.measures, [this] { return finished_choices(); },
                  [this](const Choices& preset) { load(preset); }));
    if (host.live && filter.has(kNonDestructive)) {
      live_.emplace(*host.live, [this](Target target) { aim_at(target); });
      pack(row, live_->widget(), true);
      pack(left, live_->note());
    }
    status_ = pack(left, caption());
    connect<GdkEventKey*>(window_.get(), "key-press-event",
                          [this](GdkEventKey* event) { return on_key(*event); });
    connect<gint>(window_.get(), "response", [this](gint) { is_interrupted_ = true; });

    controls_.use_selection(!edits_existing_);
    const Preferences kept(filter);
    if (kept.number("width") > 0 && kept.number("height") > 0) {
      gtk_window_set_default_size(GTK_WINDOW(window_.get()), kept.number("width"),
                                  kept.number("height"));
    } else {
      suit_size_to_photo();
    }
    on_change();
    gtk_widget_show_all(columns);
    gtk_widget_show(window_.get());
    first_size_ = window_size();
    controls_.take_keyboard();
    GString* labels = g_string_new("labels: ");
    list_labels(window_.get(), labels);
    g_log(kLogDomain, G_LOG_LEVEL_DEBUG, "%s", Allocated<char>(g_string_free(labels, FALSE)).get());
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
    // A size that merely suited this photo would not suit the next.
    if (const Rect size = window_size(); size != first_size_) {
      kept.keep_number("width", static_cast<int>(size.x.size()));
      kept.keep_number("height", static_cast<int>(size.y.size()));
    }
    if (response == GTK_RESPONSE_OK)
      kept.keep_number(kLastSideKey, static_cast<int>(host_.measures.extent.shorter_side()));
    gtk_widget_hide(window_.get());
    return response == GTK_RESPONSE_OK ? std::optional(chosen) : std::nullopt;
  }

 private:
  [[nodiscard]] Rect window_size() const {
    GeglRectangle size{};
    gtk_window_get_size(GTK_WINDOW(window_.get()), &size.width, &size.height);
    return from_gegl(size);
  }

  // Large enough for the photo at 100%, as far as the screen allows.
  void suit_size_to_photo() {
    constexpr Coord kAroundPreview = 220;
    const Rect screen = usable_screen();
    const Rect& photo = host_.measures.extent;
    if (photo.x.size() <= Preview::kSmallestWidth && photo.y.size() <= Preview::kSmallestHeight)
      return;
    gtk_window_set_default_size(
        GTK_WINDOW(window_.get()),
        static_cast<gint>(std::min(photo.x.size() + kColumnWidth + (Coord{4} * kApart),
                                   screen.x.size() * 9 / 10)),
        static_cast<gint>(std::min(photo.y.size() + kAroundPreview, screen.y.size() * 7 / 8)));
  }

  bool on_key(const GdkEventKey& event) {
    const guint key = gdk_keyval_to_lower(event.keyval);
    if ((event.state & GDK_CONTROL_MASK) != 0 && (key == GDK_KEY_z || key == GDK_KEY_y)) {
      finished_choices();
      const bool goes_back = key == GDK_KEY_z && (event.state & GDK_SHIFT_MASK) == 0;
      controls_.show(history_.step(goes_back ? -1 : 1));
      return true;
    }
    if (key == GDK_KEY_F1) gtk_dialog_response(GTK_DIALOG(window_.get()), kResponseHelp);
    // Number fields, check boxes and the preview would keep Enter to themselves.
    GtkWidget* focus = gtk_window_get_focus(GTK_WINDOW(window_.get()));
    const bool applies =
        (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && can_apply() &&
        (GTK_IS_SPIN_BUTTON(focus) || GTK_IS_CHECK_BUTTON(focus) || GTK_IS_EVENT_BOX(focus));
    if (applies) gtk_dialog_response(GTK_DIALOG(window_.get()), GTK_RESPONSE_OK);
    return applies;
  }

  [[nodiscard]] std::optional<int> map() const { return controls_.settings().host.map; }

  [[nodiscard]] Choices choices() const {
    const MapChoice* found = map_with_id(host_.maps, map());
    Choices all{controls_.settings(), found != nullptr ? found->name : "", edits_existing_,
                controls_.unit()};
    all.settings.host.non_destructive = non_destructive_;
    return all;
  }

  // A number that was typed counts only once its field loses the focus.
  Choices finished_choices() {
    GtkWidget* focus = gtk_window_get_focus(GTK_WINDOW(window_.get()));
    if (GTK_IS_SPIN_BUTTON(focus)) gtk_spin_button_update(GTK_SPIN_BUTTON(focus));
    return choices();
  }

  // A filter that cannot do without its map keeps it.
  void reset() {
    Settings settings = filter_.first_settings(host_.measures.extent);
    if (filter_.reads_map) {
      settings = with_map(filter_, filter_.with(settings, Parameter::Role::kFollowsEdges, 1),
                          host_.measures.extent, map_with_id(host_.maps, map()));
    }
    controls_.show(settings);
  }

  void load(Choices preset) {
    if (preset.unit) controls_.show_unit(*preset.unit);
    const std::optional<int> found = preset.settings.host.map =
        find_map(host_.maps, preset.map_name);
    if (found && host_.live && host_.live->forced == true) {
      gimp_message(translate("A blur with a map cannot be a live filter."));
    } else if (!found && filter_.reads_map && map()) {
      // Each photo has its own depth map, so the look goes with the one that is chosen.
      preset.settings.host.map = map();
      controls_.show(
          filter_.with(preset.settings, Parameter::Role::kStretchesMap,
                       filter_.value_of(controls_.settings(), Parameter::Role::kStretchesMap)));
    } else if (!found && !preset.map_name.empty()) {
      gimp_message(no_such_map(preset.map_name).c_str());
    } else {
      controls_.show(preset.settings);
    }
  }

  void measure_grain() {
    GeglBuffer* photo = preview_.photo();
    if (photo == nullptr) return;  // the status says that it is still loading
    if (const auto measured = with_measured_grain(finished_choices().settings, photo)) {
      g_log(kLogDomain, G_LOG_LEVEL_DEBUG, "measured a grain of %ld steps",
            std::lround(255 * measured->lens.grain));
      return controls_.show(*measured);
    }
    show_text(status_, translate("The grain cannot be measured: the picture is too small, or all "
                                 "of it is black, white or transparent."));
  }

  [[nodiscard]] bool can_apply() const { return !filter_.reads_map || map(); }

  void aim_at(Target target) {
    non_destructive_ = target != Target::kPixels;
    edits_existing_ = target == Target::kExistingFilter;
    controls_.use_selection(!edits_existing_);
    if (!edits_existing_) return on_change();
    controls_.show(filter_.with_preset(filter_.defaults, existing()));
  }

  [[nodiscard]] Settings existing() const {
    return host_.live.value_or(LiveOption{}).existing.value_or(filter_.defaults);
  }

  void on_change() {
    history_.record(controls_.settings(), std::chrono::steady_clock::now());
    if (live_) live_->show(choices());
    gtk_dialog_set_response_sensitive(GTK_DIALOG(window_.get()), GTK_RESPONSE_OK,
                                      can_apply() ? TRUE : FALSE);
    const std::pair subject{choices().target(host_.live), map()};
    preview_.set_settings(
        host_.effective(subject.first == Target::kExistingFilter
                            ? filter_.with_preset(existing(), controls_.settings())
                            : controls_.settings()));
    if (std::exchange(previewed_, subject) == subject) return;
    preview_.drop_subject();
    is_interrupted_ = true;
    if (!is_fetching_) subject_fetch_.start([this] { return !fetch_subject(); });
  }

  // This runs once the window is there, and lets it answer the user meanwhile. Returns false if the
  // user has chosen another subject or pressed a button since; then it must be tried again.
  bool fetch_subject() {
    struct Interrupted {};
    const HandleEvents handle_events = [this] {
      while (!is_interrupted_ && gtk_events_pending() != FALSE) gtk_main_iteration();
      if (is_interrupted_) throw Interrupted();
    };
    is_interrupted_ = false;
    is_fetching_ = true;
    try {
      handle_events();
      preview_.set_subject(host_.subject(choices().target(host_.live), map(), handle_events));
    } catch (const Interrupted&) {           // NOLINT(bugprone-empty-catch): the result says so
    } catch (const std::exception& error) {  // the image can change while the dialog is open
      show_text(status_, cause_of(error));
    }
    is_fetching_ = false;
    return !is_interrupted_;
  }

  void on_drag(const OwnSettings& dragged) {
    Settings settings = controls_.settings();
    settings.own = dragged;
    controls_.show(settings);
  }

  const Filter& filter_;
  const DialogHost& host_;
  bool non_destructive_;
  bool edits_existing_;
  std::optional<std::pair<Target, std::optional<int>>> previewed_;  // with the map
  IdleTask subject_fetch_;
  Rect first_size_;
  bool is_fetching_ = false;
  bool is_interrupted_ = false;
  Controls controls_;
  History history_;
  Preview preview_;
  std::optional<LiveChoice> live_;
  GtkWidget* status_ = nullptr;
  OwnedWindow window_;  // goes first, while its handlers' owners still live
};

}  // namespace

std::optional<Choices> run_dialog(const Filter& filter, const Choices& initial,
                                  const DialogHost& host) {
  using Role = Parameter::Role;
  Choices shown = initial;
  Settings& settings = shown.settings;
  const int last_side = Preferences(filter).number(kLastSideKey);
  if (last_side == 0 && filter.with_preset(filter.defaults, settings) == filter.defaults)
    settings = filter.with_preset(settings, filter.first_settings(host.measures.extent));
  if (!settings.host.map && !shown.map_name.empty())
    settings = filter.with(settings, Role::kInvertsMap, 0);
  // The last values belong to another photo if their map is gone, or has just been read from this
  // one.
  const MapChoice* last = map_with_id(host.maps, settings.host.map);
  if (filter.reads_map && (last == nullptr || (last->kind == MapChoice::Kind::kPhotosOwn &&
                                               last->subject && !host.is_last_image)))
    settings = with_map(filter, settings, host.measures.extent,
                        last != nullptr ? last : likeliest_depth_map(host.maps));
  settings = with_suited_margin(filter, settings, last_side, host.measures.extent,
                                map_with_id(host.maps, settings.host.map));
  if (host.live && host.live->existing &&
      host.live->forced.value_or(settings.host.non_destructive)) {
    settings = filter.with_preset(settings, *host.live->existing);
    settings.host.map.reset();
    shown.edits_existing = true;
  }
  return Dialog(filter, shown, host).run();
}

}  // namespace incgauss::ui
