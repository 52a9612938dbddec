// Connects C++ callables to GTK's signals.
#pragma once

#include <glib-object.h>

#include <functional>

#include "glue/text.h"

namespace incgauss::ui {

// `Arguments` are the signal's own, after the instance. The handler lives as long as the instance.
// If it returns true, an event goes no further.
template <typename... Arguments, typename Handler>
void connect(gpointer instance, const char* signal, Handler handler, GConnectFlags flags = {}) {
  const auto call = +[](gpointer, Arguments... arguments, gpointer data) -> gboolean {
    Handler& own = *static_cast<Handler*>(data);
    bool handled = false;
    without_exceptions([&] {
      if constexpr (std::is_void_v<decltype(own(arguments...))>) {
        own(arguments...);
      } else {
        handled = own(arguments...);
      }
    });
    return handled ? TRUE : FALSE;
  };
  g_signal_connect_data(
      instance, signal, G_CALLBACK(call), new Handler(std::move(handler)),
      [](gpointer data, GClosure*) { delete static_cast<Handler*>(data); }, flags);
}

// Calls `step` whenever the main loop is idle, until it returns false or this is destroyed.
class IdleTask {
 public:
  explicit IdleTask(std::function<bool()> step)
      : step_(std::move(step)), source_(g_idle_source_new()) {
    const auto call = [](gpointer self) -> gboolean {
      bool again = false;
      without_exceptions([&] { again = static_cast<IdleTask*>(self)->step_(); });
      return again ? G_SOURCE_CONTINUE : G_SOURCE_REMOVE;
    };
    g_source_set_callback(source_, call, this, nullptr);
    g_source_attach(source_, nullptr);
  }
  IdleTask(const IdleTask&) = delete;
  IdleTask& operator=(const IdleTask&) = delete;
  ~IdleTask() {
    g_source_destroy(source_);
    g_source_unref(source_);
  }

 private:
  std::function<bool()> step_;
  GSource* source_;
};

}  // namespace incgauss::ui
