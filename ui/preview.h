// The preview widget: a picture that zooms and pans, with the filter's tools, and its buttons.
#pragma once

#include "ui/preview_worker.h"
#include "ui/signals.h"
#include "ui/subject_copy.h"
#include "ui/toolkit.h"
#include "ui/viewport.h"

namespace incgauss::ui {

class Preview : NonCopyable {
 public:
  static constexpr int kSmallestWidth = 480;
  static constexpr int kSmallestHeight = 360;

  struct Listener {
    std::function<void(const std::string&)> on_status;
    std::function<void(const std::string&)> on_placement;
    std::function<void(const OwnSettings&)> on_drag;
  };

  // `initial` decides the first zoom.
  Preview(const Filter& filter, const Settings& initial, Listener listener);

  [[nodiscard]] GtkWidget* widget() const { return box_; }

  // Stops showing the subject, and says that another is on its way.
  void drop_subject();
  void set_subject(Subject subject);
  void set_settings(const Settings& settings);

  // The whole subject, without live filters. Null until it is loaded.
  [[nodiscard]] GeglBuffer* photo() const {
    return worker_ && copy_ ? copy_->unfiltered() : nullptr;
  }

 private:
  void add_buttons();
  void follow_pointer(GtkWidget* events);
  void follow_keys(GtkWidget* events);
  void grab_at(Point pointer);
  void drag_to(Point pointer, bool snaps);
  void click_at(Point pointer);
  void copy_then(const Rect& needed, const std::function<void()>& next);
  void start_worker();
  void zoom_by(int steps, std::optional<Point> fixed = std::nullopt);
  void follow_growth();
  void refresh();
  void draw(const PreviewFrame& frame);
  [[nodiscard]] DialogTools::View chosen_view() const;
  [[nodiscard]] bool shows_handles() const;
  [[nodiscard]] double split_x() const;

  const Filter& filter_;
  const DialogTools& tools_ = filter_.tools;
  Listener listener_;
  GtkWidget* box_;
  GtkWidget* area_;
  GtkWidget* enabled_;
  GtkWidget* split_;
  GtkWidget* other_view_ = nullptr;      // the switch to it
  GtkWidget* fitted_outline_ = nullptr;  // the switch to that view
  GtkWidget* handles_ = nullptr;         // the switch for them
  GtkWidget* hint_ = nullptr;
  GtkWidget* zoom_label_;
  Viewport viewport_;
  Settings settings_;
  Rect handles_frame_;  // empty if there are no handles
  double split_share_ = 0.5;
  Renderer::Outline outline_;
  Ref<GeglBuffer> map_;

  // What a drag moves: a handle, the split, the filter's click, or else the picture.
  std::optional<int> handle_;
  bool drags_split_ = false;
  bool drags_click_ = false;
  Point pointer_{};  // where it was last; for a handle, its distance from that

  std::optional<SubjectCopy> copy_;
  IdleTask loading_;
  std::optional<PreviewWorker> worker_;
};

}  // namespace incgauss::ui
