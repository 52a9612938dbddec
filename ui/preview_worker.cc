#include "ui/preview_worker.h"

#include <utility>

#include "glue/text.h"

namespace incgauss::ui {
namespace {

// A source that fires once whenever any thread sets its ready time.
GSource* new_wake_up_source() {
  static GSourceFuncs functions{
      .dispatch = [](GSource* source, GSourceFunc callback, gpointer data) {
        g_source_set_ready_time(source, -1);
        return callback(data);
      }};
  return g_source_new(&functions, sizeof(GSource));
}

}  // namespace

PreviewWorker::PreviewWorker(const Filter& filter, Subject subject, Listener listener)
    : renderer_(filter, std::move(subject)),
      listener_(std::move(listener)),
      wake_up_(new_wake_up_source()),
      thread_([this](const std::stop_token& stop) { work(stop); }) {
  const auto on_wake_up = [](gpointer self) -> gboolean {
    without_exceptions([&] { static_cast<PreviewWorker*>(self)->deliver(); });
    return G_SOURCE_CONTINUE;
  };
  g_source_set_callback(wake_up_, on_wake_up, this, nullptr);
  g_source_attach(wake_up_, nullptr);
}

PreviewWorker::~PreviewWorker() {
  thread_.request_stop();
  thread_.join();
  g_source_destroy(wake_up_);
  g_source_unref(wake_up_);
}

void PreviewWorker::request(const PreviewRequest& request) {
  const std::lock_guard lock(mutex_);
  request_ = request;
  requested_.notify_one();
}

bool PreviewWorker::has_newer_request() {
  const std::lock_guard lock(mutex_);
  return request_.has_value();
}

void PreviewWorker::work(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (requested_.wait(lock, stop, [&] { return request_.has_value(); }) &&
         !stop.stop_requested()) {
    const PreviewRequest request = std::exchange(request_, std::nullopt).value_or(PreviewRequest{});
    lock.unlock();
    without_exceptions([&] { serve(request, stop); });
    lock.lock();
  }
}

void PreviewWorker::serve(const PreviewRequest& request, const std::stop_token& stop) {
  const auto publish = [&](auto& slot, auto value) {
    const std::lock_guard lock(mutex_);
    slot = std::move(value);
    g_source_set_ready_time(wake_up_, 0);
  };
  const auto is_stale = [&] { return stop.stop_requested() || has_newer_request(); };
  try {
    // A frame that is complete is shown even if it is stale: while a slider moves, all are.
    if (auto frame = renderer_.render(request, is_stale)) publish(frame_, std::move(frame));
    publish(status_, "");
    // After the picture, since backend=opencl wakes a driver for it. While a GPU is being
    // measured, the line is looked at again.
    for (bool may_change = true; may_change && !is_stale();) {
      const Renderer::Description description = renderer_.describe(request.settings);
      publish(placement_, description.text);
      may_change = description.may_change;
      std::unique_lock lock(mutex_);
      if (may_change)
        requested_.wait_for(lock, stop, std::chrono::milliseconds(500),
                            [&] { return request_.has_value(); });
    }
  } catch (const std::exception& error) {
    publish(status_, cause_of(error));
  }
}

void PreviewWorker::deliver() {
  std::unique_lock lock(mutex_);
  const auto frame = std::exchange(frame_, std::nullopt);
  const auto status = std::exchange(status_, std::nullopt);
  const auto placement = std::exchange(placement_, std::nullopt);
  lock.unlock();
  if (placement) listener_.on_placement(*placement);
  if (frame) listener_.on_frame(*frame);
  if (status) listener_.on_status(*status);
}

}  // namespace incgauss::ui
