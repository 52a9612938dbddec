#include "ui/preview.h"

#include <gdk/gdkkeysyms.h>

#include <cstring>
#include <utility>

#include "ui/subject_copy.h"

namespace incgauss::ui {
namespace {

constexpr int kSmallestWidth = 480;
constexpr int kSmallestHeight = 360;

std::vector<std::uint8_t> magnified(const PreviewFrame& frame, Coord factor) {
  const Coord width = frame.request.view.x.size();
  std::vector<std::uint8_t> large(frame.rgba.size() * factor * factor);
  std::uint8_t* to = large.data();
  for (Coord y = 0; y < frame.request.view.y.size() * factor; ++y) {
    for (Coord x = 0; x < width * factor; ++x, to += 4) {
      std::memcpy(to, &frame.rgba[4 * ((y / factor * width) + (x / factor))], 4);
    }
  }
  return large;
}

}  // namespace

Preview::Preview(std::function<void(const std::string&)> on_status)
    : on_status_(std::move(on_status)),
      box_(vbox(kNear)),
      area_(gimp_preview_area_new()),
      enabled_(gtk_check_button_new_with_mnemonic(translate("_Preview"))),
      zoom_label_(gtk_label_new(nullptr)) {
  const Ref<GimpColorConfig> color_config(gimp_get_color_configuration());
  gimp_preview_area_set_color_config(GIMP_PREVIEW_AREA(area_), color_config.get());
  g_object_set(area_, "check-size", gimp_check_size(), "check-type", gimp_check_type(), nullptr);
  gtk_widget_set_size_request(area_, kSmallestWidth, kSmallestHeight);
  connect<GtkAllocation*>(area_, "size-allocate", [this](GtkAllocation* size) {
    viewport_.set_window(size->width, size->height);
    refresh();
  });

  GtkWidget* frame = pack(box_, gtk_frame_new(nullptr), true);
  gtk_frame_set_shadow_type(GTK_FRAME(frame), GTK_SHADOW_IN);
  GtkWidget* events = gtk_event_box_new();
  gtk_container_add(GTK_CONTAINER(frame), events);
  gtk_container_add(GTK_CONTAINER(events), area_);
  follow_pointer_and_keys(events);
  add_buttons();
}

void Preview::add_buttons() {
  GtkWidget* row = pack(box_, hbox(kNear));
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(pack(row, enabled_, true)), TRUE);
  gimp_help_set_help_data(enabled_, translate("Switch off to compare with the unblurred picture"),
                          nullptr);
  connect(enabled_, "toggled", [this] { refresh(); });

  // On the picture itself, this tooltip would hide what the user is looking at.
  gimp_help_set_help_data(
      pack(row, zoom_label_),
      translate("Drag the picture or use the arrow keys to move it; scroll to zoom"), nullptr);
  const auto add = [&](const char* label, const char* tooltip, const std::function<int()>& steps) {
    GtkWidget* button = pack(row, gtk_button_new_with_mnemonic(label));
    gimp_help_set_help_data(button, tooltip, nullptr);
    connect(button, "clicked", [this, steps] { zoom_by(steps()); });
  };
  constexpr int kAllTheWay = 64;
  add(translate("Zoom Ou_t"), translate("Show more of the picture"), [] { return -1; });
  add(translate("Zoom I_n"), translate("Look closer"), [] { return 1; });
  add(translate("_Fit"), translate("Show the whole picture"), [] { return -kAllTheWay; });
}

void Preview::follow_pointer_and_keys(GtkWidget* events) {
  gtk_widget_set_can_focus(events, TRUE);
  gtk_event_box_set_above_child(GTK_EVENT_BOX(events), TRUE);
  gtk_widget_add_events(events, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                    GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK);
  connect<GdkEventButton*>(
      events, "button-press-event",
      [this, events](GdkEventButton* event) {
        pointer_x_ = event->x_root;
        pointer_y_ = event->y_root;
        gtk_widget_grab_focus(events);
      },
      true);
  connect<GdkEventMotion*>(
      events, "motion-notify-event",
      [this](GdkEventMotion* event) {
        if ((event->state & (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK)) == 0) return;
        viewport_.pan_by(std::exchange(pointer_x_, event->x_root) - event->x_root,
                         std::exchange(pointer_y_, event->y_root) - event->y_root);
        refresh();
      },
      true);
  connect<GdkEventScroll*>(
      events, "scroll-event",
      [this](GdkEventScroll* event) {
        if (event->direction == GDK_SCROLL_UP) zoom_by(1);
        if (event->direction == GDK_SCROLL_DOWN) zoom_by(-1);
      },
      true);
  const auto on_key = +[](GtkWidget*, GdkEventKey* event, Preview* self) -> gboolean {
    constexpr double kStep = 64;
    const auto towards = [&](guint back, guint forth) {
      return (event->keyval == forth ? kStep : 0) - (event->keyval == back ? kStep : 0);
    };
    const double x = towards(GDK_KEY_Left, GDK_KEY_Right);
    const double y = towards(GDK_KEY_Up, GDK_KEY_Down);
    if (x == 0 && y == 0) return FALSE;
    self->viewport_.pan_by(x, y);
    without_exceptions([&] { self->refresh(); });
    return TRUE;
  };
  g_signal_connect(events, "key-press-event", G_CALLBACK(on_key), this);
}

void Preview::set_subject(Subject subject) {
  worker_.reset();
  on_status_(translate("Loading the preview..."));
  viewport_.set_image(from_gegl(*gegl_buffer_get_extent(subject.pixels.get())), subject.selected);
  loading_.emplace([this, copy = std::make_shared<SubjectCopy>(std::move(subject))] {
    if (copy->copy_some()) return true;
    const auto on_frame = [this](const PreviewFrame& frame) { draw(frame); };
    worker_.emplace(copy->take(), PreviewWorker::Listener{on_frame, on_status_});
    refresh();
    return false;
  });
}

void Preview::set_settings(const Settings& settings) {
  settings_ = settings;
  refresh();
}

void Preview::zoom_by(int steps) {
  viewport_.zoom_by(steps);
  refresh();
}

void Preview::refresh() {
  const std::string zoom = format("%.3g%%", viewport_.scale() * 100);
  if (zoom != gtk_label_get_text(GTK_LABEL(zoom_label_))) {
    gtk_label_set_text(GTK_LABEL(zoom_label_), zoom.c_str());
  }
  if (!worker_ || viewport_.view().empty()) return;
  requested_at_ = g_get_monotonic_time();
  worker_->request({viewport_.level(), viewport_.view(), settings_,
                    gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(enabled_)) != FALSE});
}

void Preview::draw(const PreviewFrame& frame) {
  GtkAllocation window;
  gtk_widget_get_allocation(area_, &window);
  const Coord factor = frame.request.level == 0 ? viewport_.magnification() : 1;
  const auto width = static_cast<gint>(frame.request.view.x.size() * factor);
  const auto height = static_cast<gint>(frame.request.view.y.size() * factor);
  if (width > window.width || height > window.height) return;  // its successor is on the way

  constexpr guchar kSurround = 96;  // neutral in any theme
  GimpPreviewArea* area = GIMP_PREVIEW_AREA(area_);
  gimp_preview_area_fill(area, 0, 0, window.width, window.height, kSurround, kSurround, kSurround);
  gimp_preview_area_draw(area, (window.width - width) / 2, (window.height - height) / 2, width,
                         height, GIMP_RGBA_IMAGE, magnified(frame, factor).data(), 4 * width);
  g_log(kLogDomain, G_LOG_LEVEL_DEBUG,
        "preview of sigma %d at level %d, %d ms after the last change",
        static_cast<int>(frame.request.settings.sigma_x), frame.request.level,
        static_cast<int>((g_get_monotonic_time() - requested_at_) / 1000));
}

}  // namespace incgauss::ui
