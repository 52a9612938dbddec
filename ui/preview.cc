#include "ui/preview.h"

#include <gdk/gdkkeysyms.h>

#include <cstring>
#include <utility>

#include "ui/first_view.h"
#include "ui/overlay.h"

namespace incgauss::ui {
namespace {

std::vector<std::uint8_t> magnified(const PreviewFrame& frame, const Rect& shown) {
  const Rect& view = frame.request.view;
  if (view.area() == shown.area()) return frame.rgba;
  std::vector<std::uint8_t> large(4 * shown.area());
  std::uint8_t* to = large.data();
  for (Coord y = 0; y < shown.y.size(); ++y) {
    const std::uint8_t* row = &frame.rgba[4 * (y * view.y.size() / shown.y.size()) * view.x.size()];
    for (Coord x = 0; x < shown.x.size(); ++x, to += 4) {
      std::memcpy(to, row + (4 * (x * view.x.size() / shown.x.size())), 4);
    }
  }
  return large;
}

// A filter can be judged where its sigma covers two pixels of the screen. One that can follow a map
// needs the whole picture.
double least_scale_for(const Filter& filter, const Settings& settings) {
  if (filter.takes_map()) return 0;
  if (filter.tools.is_judged_by_pixels) return 1;
  return std::exp2(
      std::ceil(std::log2(2 / std::max(1.0, filter.value_of(settings, Parameter::Role::kSigma)))));
}

}  // namespace

Preview::Preview(const Filter& filter, const Settings& initial, Listener listener)
    : filter_(filter),
      listener_(std::move(listener)),
      box_(vbox(kNear)),
      area_(gimp_preview_area_new()),
      enabled_(check_box(translate("_Preview"),
                         translate("Switch off to see the picture as it is now"), true)),
      split_(check_box(translate("Ori_ginal on the left"),
                       translate("Split the picture along a line that you can drag"))),
      zoom_label_(gtk_label_new(nullptr)),
      viewport_(least_scale_for(filter, initial)),
      settings_(initial) {
  const Ref<GimpColorConfig> color_config(gimp_get_color_configuration());
  gimp_preview_area_set_color_config(GIMP_PREVIEW_AREA(area_), color_config.get());
  g_object_set(area_, "check-size", gimp_check_size(), "check-type", gimp_check_type(), nullptr);
  gtk_widget_set_size_request(area_, kSmallestWidth, kSmallestHeight);
  connect<GtkAllocation*>(area_, "size-allocate", [this](GtkAllocation* size) {
    viewport_.set_window(size->width, size->height);
    refresh();
  });
  on_draw(area_, [this](const Drawing& drawing) {
    if (is_checked(split_)) draw_split(drawing.cairo, split_x(), viewport_);
    if (shows_handles())
      draw_overlay(drawing.cairo, tools_.handles->overlay(settings_.own, handles_frame_),
                   viewport_);
  });

  GtkWidget* frame = pack(box_, gtk_frame_new(nullptr), true);
  gtk_frame_set_shadow_type(GTK_FRAME(frame), GTK_SHADOW_IN);
  GtkWidget* events = gtk_event_box_new();
  gtk_container_add(GTK_CONTAINER(frame), events);
  gtk_container_add(GTK_CONTAINER(events), area_);
  follow_pointer(events);
  follow_keys(events);
  add_buttons();
}

void Preview::add_buttons() {
  using View = DialogTools::View;
  if (tools_.other_view == View::kZones) {
    other_view_ = check_box(
        translate("_Zones"),
        translate("Tint what is blurred: blue behind the focus, and orange in front of it"));
  } else if (tools_.other_view == View::kAmount) {
    other_view_ = check_box(
        translate("A_mount"),
        translate(
            "Show how much each pixel is blurred: black is sharp, and white is the whole sigma"));
  } else if (tools_.other_view == View::kTones) {
    other_view_ = check_box(translate("Sho_w the tones"),
                            translate("Show the lower of the two layers, in place of the texture"));
    gtk_widget_set_no_show_all(other_view_, TRUE);
  } else if (tools_.other_view == View::kChange) {
    other_view_ = check_box(translate("Sho_w the change"),
                            translate("Show on grey what is made lighter and darker"));
  }
  if (tools_.handles != nullptr) {
    handles_ =
        check_box(translate("Handles"), translate("Show the shape's lines and handles"), true);
    connect(handles_, "toggled", [this] { gtk_widget_queue_draw(area_); });
  }
  fitted_outline_ =
      check_box(translate("Outline"),
                translate("Tint what is blurred, to check how the outline follows the subject"));
  gtk_widget_set_no_show_all(fitted_outline_, TRUE);
  GtkWidget* row = pack(box_, hbox(kNear));
  for (GtkWidget* check : {enabled_, split_, other_view_, fitted_outline_, handles_}) {
    if (check != nullptr) connect(pack(row, check), "toggled", [this] { refresh(); });
  }
  pack(row, gtk_label_new(nullptr), true);

  // On the picture itself, this tooltip would hide what the user is looking at.
  gtk_label_set_width_chars(GTK_LABEL(zoom_label_), 6);
  gimp_help_set_help_data(
      pack(row, zoom_label_),
      translate("Drag the picture or use the arrow keys to move it; scroll to zoom"), nullptr);
  const auto add = [&](const char* label, const char* tooltip, const std::function<void()>& act) {
    GtkWidget* button = pack(row, leaving_focus(gtk_button_new_with_mnemonic(label)));
    gimp_help_set_help_data(button, tooltip, nullptr);
    connect(button, "clicked", act);
  };
  add(" _- ", translate("Show more of the picture"), [this] { zoom_by(-1); });
  add(" _+ ", translate("Look closer"), [this] { zoom_by(1); });
  add(translate("_Fit"), translate("Fill the window with the whole picture"), [this] {
    viewport_.fit();
    refresh();
  });
  add("_1:1", translate("Show the picture at 100%"), [this] {
    viewport_.show_pixels();
    refresh();
  });
  if (tools_.hint != nullptr || tools_.is_judged_by_pixels) hint_ = pack(box_, caption());
  if (tools_.hint != nullptr) gtk_label_set_text(GTK_LABEL(hint_), translate(tools_.hint));
}

void Preview::follow_pointer(GtkWidget* events) {
  gtk_event_box_set_above_child(GTK_EVENT_BOX(events), TRUE);
  gtk_widget_add_events(events, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                    GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK);
  connect<GdkEventButton*>(events, "button-press-event", [this, events](GdkEventButton* event) {
    gtk_widget_grab_focus(events);
    pointer_ = {event->x, event->y};
    handle_.reset();
    drags_split_ = drags_click_ = false;
    if (event->button == 1) grab_at(pointer_);
    return true;
  });
  connect<GdkEventMotion*>(events, "motion-notify-event", [this](GdkEventMotion* event) {
    if ((event->state & (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK)) != 0)
      drag_to({event->x, event->y}, (event->state & GDK_CONTROL_MASK) != 0);
    return true;
  });
  connect<GdkEventScroll*>(events, "scroll-event", [this](GdkEventScroll* event) {
    if (event->direction == GDK_SCROLL_UP) zoom_by(1, Point{event->x, event->y});
    if (event->direction == GDK_SCROLL_DOWN) zoom_by(-1, Point{event->x, event->y});
    return true;
  });
}

void Preview::follow_keys(GtkWidget* events) {
  gtk_widget_set_can_focus(events, TRUE);
  connect<GdkEventKey*>(events, "key-press-event", [this](GdkEventKey* event) {
    constexpr double kStep = 64;
    const auto towards = [&](guint back, guint forth) {
      return (event->keyval == forth ? kStep : 0) - (event->keyval == back ? kStep : 0);
    };
    const double x = towards(GDK_KEY_Left, GDK_KEY_Right);
    const double y = towards(GDK_KEY_Up, GDK_KEY_Down);
    if (x == 0 && y == 0) return false;
    viewport_.pan_by(x, y);
    refresh();
    return true;
  });
}

void Preview::grab_at(Point pointer) {
  constexpr double kReach = 10;
  const std::optional<Grip> grip =
      shows_handles()
          ? tools_.handles->grip_near(settings_.own, handles_frame_, viewport_.to_image(pointer),
                                      kReach / viewport_.scale())
          : std::nullopt;
  if (grip) {
    const Point at = viewport_.to_window(grip->at);
    handle_ = grip->handle;
    pointer_ = {pointer.x - at.x, pointer.y - at.y};
  }
  drags_split_ = !handle_ && is_checked(split_) && std::abs(pointer.x - split_x()) < kReach;
  drags_click_ = !drags_split_ && tools_.click != nullptr;
  if (drags_click_) click_at(pointer);
}

void Preview::click_at(Point pointer) {
  const Point at = viewport_.to_image(pointer);
  const Rect pixel =
      Rect{{0, 1}, {0, 1}}.shifted(std::llround(at.x - 0.5), std::llround(at.y - 0.5));
  if (!map_ || intersect(pixel, outline_.extent).empty()) return;
  listener_.on_drag(tools_.click(settings_.own, [&](const OwnSettings& own) {
    Renderer renderer(filter_, {.own = own, .host = settings_.host});
    renderer.prepare(outline_, Renderer::Outline::of(map_.get()));
    return renderer.sigmas(map_.get(), nullptr, pixel).at(0);
  }));
}

void Preview::drag_to(Point pointer, bool snaps) {
  if (drags_click_) return click_at(pointer);
  if (handle_) {
    const Point to = viewport_.to_image({pointer.x - pointer_.x, pointer.y - pointer_.y});
    return listener_.on_drag(
        tools_.handles->dragged(settings_.own, handles_frame_, *handle_, to, snaps));
  }
  if (drags_split_) {
    const Span shown = viewport_.shown().x;
    split_share_ = std::clamp(
        (pointer.x - static_cast<double>(shown.begin)) / static_cast<double>(shown.size()), 0.0,
        1.0);
  } else {
    const Point last = std::exchange(pointer_, pointer);
    viewport_.pan_by(last.x - pointer.x, last.y - pointer.y);
  }
  refresh();
}

DialogTools::View Preview::chosen_view() const {
  using View = DialogTools::View;
  if (!is_checked(enabled_)) return View::kNone;
  if (settings_.host.follow_edges && is_checked(fitted_outline_)) return View::kOutline;
  if (tools_.other_view == View::kTones && !settings_.host.separates) return View::kNone;
  return other_view_ != nullptr && is_checked(other_view_) ? tools_.other_view : View::kNone;
}

bool Preview::shows_handles() const {
  return !handles_frame_.empty() && is_checked(enabled_) && is_checked(handles_);
}

double Preview::split_x() const {
  const Span shown = viewport_.shown().x;
  return static_cast<double>(shown.begin) +
         std::floor(split_share_ * static_cast<double>(shown.size()));
}

void Preview::drop_subject() {
  worker_.reset();
  loading_.stop();
  copy_.reset();
  map_.reset();
  listener_.on_status(translate("Loading the preview..."));
}

void Preview::set_subject(Subject subject) {
  drop_subject();
  viewport_.set_image(extent_of(subject.pixels.get()), subject.selected);
  handles_frame_ =
      tools_.handles != nullptr && !subject.map ? extent_of(subject.pixels.get()) : Rect{};
  if (handles_ != nullptr) {
    gtk_widget_set_no_show_all(handles_, TRUE);
    gtk_widget_set_visible(handles_, handles_frame_.empty() ? FALSE : TRUE);
  }
  copy_.emplace(std::move(subject));
  copy_then({}, [this] { start_worker(); });
}

// Copies `needed` of the subject's pixels while the dialog is idle, and then calls `next`. A later
// call takes the place of this one.
void Preview::copy_then(const Rect& needed, const std::function<void()>& next) {
  loading_.stop();
  const Coord steps = copy_->steps_for(needed);
  if (steps == 0) return next();
  loading_.start([=, this] {
    copy_->take_step(needed);
    const Coord left = copy_->steps_for(needed);
    listener_.on_status(format("%s %d%%", translate("Loading the preview..."),
                               static_cast<int>(100 * (steps - left) / steps)));
    if (left == 0) next();
    return left > 0;
  });
}

void Preview::start_worker() {
  Subject copy = copy_->shared();
  if (outline_.extent.empty()) {
    viewport_.look_at(tools_.is_judged_by_pixels
                          ? sharpest_part(copy_->unfiltered(), copy.selection.get(), copy.selected)
                          : selected_part(copy.selection.get(), copy.selected));
  }
  outline_ = Renderer::Outline::of(copy.pixels.get());
  if (copy.map) map_ = share(copy.map.get());
  if (filter_.reads_map) {
    const bool has_flat_map = map_ && is_flat(map_.get());
    show_text(
        hint_,
        has_flat_map
            ? translate("The map is flat. If it is a Z pass, load it with \"From a file...\".")
            : translate(tools_.hint));
    if (has_flat_map) g_log(kLogDomain, G_LOG_LEVEL_DEBUG, "the map is flat");
  }
  const auto on_frame = [this](const PreviewFrame& frame) { draw(frame); };
  worker_.emplace(filter_, std::move(copy),
                  PreviewWorker::Listener{on_frame, listener_.on_status, listener_.on_placement});
  follow_growth();
  refresh();
}

void Preview::set_settings(const Settings& settings) {
  settings_ = settings;
  gtk_widget_set_visible(fitted_outline_, settings.host.follow_edges ? TRUE : FALSE);
  if (tools_.other_view == DialogTools::View::kTones)
    gtk_widget_set_visible(other_view_, settings.host.separates ? TRUE : FALSE);
  follow_growth();
  refresh();
}

void Preview::follow_growth() {
  if (!worker_) return;
  const bool grows = filter_.value_of(settings_, Parameter::Role::kGrows) != 0;
  viewport_.resize_image(grows ? filter_.plan(settings_, {.extent = outline_.extent})->output()
                               : outline_.extent);
}

void Preview::zoom_by(int steps, std::optional<Point> fixed) {
  viewport_.zoom_by(steps, fixed);
  refresh();
}

void Preview::refresh() {
  const std::string zoom = format("%.3g%%", viewport_.scale() * 100);
  if (zoom != gtk_label_get_text(GTK_LABEL(zoom_label_))) {
    gtk_label_set_text(GTK_LABEL(zoom_label_), zoom.c_str());
    if (tools_.is_judged_by_pixels) {
      gtk_label_set_text(GTK_LABEL(hint_),
                         viewport_.scale() < 1
                             ? translate("Zoomed out too far to judge the sharpness. Press 1:1.")
                             : "");
    }
  }
  if (shows_handles()) gtk_widget_queue_draw(area_);  // handles do not wait for the picture
  const Rect view = viewport_.view();
  if (!worker_ || view.empty()) return;
  const double original = !is_checked(enabled_) ? 1 : is_checked(split_) ? split_share_ : 0;
  const PreviewRequest request{viewport_.render_scale(),
                               view,
                               settings_,
                               chosen_view(),
                               static_cast<Coord>(original * static_cast<double>(view.x.size())),
                               g_get_monotonic_time()};
  const bool is_complete = copy_->steps_for(outline_.extent) == 0;
  copy_then(is_complete ? Rect{} : worker_->pixels_for(request),
            [=, this] { worker_->request(request); });
}

void Preview::draw(const PreviewFrame& frame) {
  const PreviewRequest& request = frame.request;
  const Rect view = viewport_.view();
  if (request.view.x.size() != view.x.size() || request.view.y.size() != view.y.size())
    return;  // its successor is on the way

  GtkAllocation window;
  gtk_widget_get_allocation(area_, &window);
  constexpr guchar kSurround = 96;  // neutral in any theme
  GimpPreviewArea* area = GIMP_PREVIEW_AREA(area_);
  gimp_preview_area_fill(area, 0, 0, window.width, window.height, kSurround, kSurround, kSurround);
  const GeglRectangle shown = to_gegl(viewport_.shown());
  gimp_preview_area_draw(area, shown.x, shown.y, shown.width, shown.height, GIMP_RGBA_IMAGE,
                         magnified(frame, viewport_.shown()).data(), 4 * shown.width);
  gint x = 0;
  gint y = 0;
  gtk_widget_translate_coordinates(area_, gtk_widget_get_toplevel(area_), shown.x, shown.y, &x, &y);
  g_log(kLogDomain, G_LOG_LEVEL_DEBUG,
        "preview of sigma %d at %d%%, %d ms after the change, %dx%d at %d %d",
        static_cast<int>(filter_.value_of(request.settings, Parameter::Role::kSigma)),
        static_cast<int>(viewport_.scale() * 100),
        static_cast<int>((g_get_monotonic_time() - request.asked_at) / 1000), shown.width,
        shown.height, x, y);
}

}  // namespace incgauss::ui
