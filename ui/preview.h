// The preview widget: a picture that zooms and pans, and its buttons.
#pragma once

#include "ui/preview_worker.h"
#include "ui/signals.h"
#include "ui/toolkit.h"
#include "ui/viewport.h"

namespace incgauss::ui {

class Preview {
 public:
  explicit Preview(std::function<void(const std::string&)> on_status);
  Preview(const Preview&) = delete;
  Preview& operator=(const Preview&) = delete;
  ~Preview() = default;

  [[nodiscard]] GtkWidget* widget() const { return box_; }

  void set_subject(Subject subject);
  void set_settings(const Settings& settings);

 private:
  void add_buttons();
  void follow_pointer_and_keys(GtkWidget* events);
  void zoom_by(int steps);
  void refresh();
  void draw(const PreviewFrame& frame);

  std::function<void(const std::string&)> on_status_;
  GtkWidget* box_;
  GtkWidget* area_;
  GtkWidget* enabled_;
  GtkWidget* zoom_label_;
  Viewport viewport_;
  Settings settings_;
  double pointer_x_ = 0;
  double pointer_y_ = 0;
  gint64 requested_at_ = 0;
  std::optional<IdleTask> loading_;
  std::optional<PreviewWorker> worker_;
};

}  // namespace incgauss::ui
