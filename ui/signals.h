// Connects C++ callables to GTK's signals.
#pragma once

#include <glib-object.h>

#include <functional>

#include "glue/text.h"

namespace incgauss::ui {

// `Arguments` are the signal's own, after the instance. The handler lives as long as the instance.
// Signals that ask whether they were handled are told `handled`.
template <typename... Arguments, typename Handler>
void connect(gpointer instance, const char* signal, Handler handler, bool handled = false,
             GConnectFlags flags = {}) {
  struct Closure {
    Handler handler;
    bool handled;
  };
  const auto call = +[](gpointer, Arguments... arguments, gpointer data) -> gboolean {
    auto* closure = static_cast<Closure*>(data);
    const gboolean result = closure->handled ? TRUE : FALSE;
    without_exceptions([&] { closure->handler(arguments...); });
    return result;
  };
  g_signal_connect_data(
      instance, signal, G_CALLBACK(call), new Closure{std::move(handler), handled},
      [](gpointer data, GClosure*) { delete static_cast<Closure*>(data); }, flags);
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
