// Connects C++ callables to GTK's signals.
#pragma once

#include <functional>

#include "core/base/non_copyable.h"
#include "glue/owned.h"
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

// Does slow work in steps, whenever the main loop is idle.
class IdleTask : NonCopyable {
 public:
  IdleTask() = default;
  ~IdleTask() { stop(); }

  // Calls `step` until it returns false, in place of any earlier one. A step may itself call this
  // or stop(), since GLib keeps it alive until it has returned.
  void start(std::function<bool()> step) {
    using Step = decltype(step);
    stop();
    const auto call = [](gpointer own) -> gboolean {
      bool again = false;
      without_exceptions([&] { again = (*static_cast<Step*>(own))(); });
      return again ? G_SOURCE_CONTINUE : G_SOURCE_REMOVE;
    };
    source_.reset(g_idle_source_new());
    g_source_set_callback(source_.get(), call, new Step(std::move(step)),
                          [](gpointer own) { delete static_cast<Step*>(own); });
    g_source_attach(source_.get(), nullptr);
  }

  void stop() {
    if (source_) g_source_destroy(source_.get());
    source_.reset();
  }

 private:
  Owned<GSource, g_source_unref> source_;
};

}  // namespace incgauss::ui
