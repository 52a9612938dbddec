// Renders previews off the dialog's thread. Only the latest request counts.
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "ui/preview_renderer.h"

namespace incgauss::ui {

class PreviewWorker : NonCopyable {
 public:
  // These are called from the main loop, and never after the worker is gone.
  struct Listener {
    std::function<void(const PreviewFrame&)> on_frame;
    std::function<void(const std::string&)> on_status;     // what failed; empty if nothing did
    std::function<void(const std::string&)> on_placement;  // where the filter will run
  };

  PreviewWorker(const Filter& filter, Subject subject, Listener listener);
  ~PreviewWorker();

  [[nodiscard]] Rect pixels_for(const PreviewRequest& request) const {
    return renderer_.pixels_for(request);
  }

  void request(const PreviewRequest& request);

 private:
  void work(const std::stop_token& stop);
  void serve(const PreviewRequest& request, const std::stop_token& stop);
  bool has_newer_request();
  void deliver();

  PreviewRenderer renderer_;
  Listener listener_;
  std::mutex mutex_;
  std::condition_variable_any requested_;
  std::optional<PreviewRequest> request_;
  std::optional<PreviewFrame> frame_;
  std::optional<std::string> status_;
  std::optional<std::string> placement_;
  GSource* wake_up_;
  std::jthread thread_;
};

}  // namespace incgauss::ui
