// When GIMP runs an operation for the plug-in, it reports success whatever happened. So the plug-in
// announces its call in the cache folder, and a render of those settings that fails answers there.
#pragma once

#include <optional>
#include <string>

#include "core/base/platform.h"
#include "core/filters/filter.h"

namespace incgauss {

class PendingCall : NonCopyable {
 public:
  PendingCall();
  ~PendingCall();

  // In the place of what it announced before. False while another call is pending, or if the folder
  // cannot be written.
  bool announce(const Filter& filter, const Settings& settings);

  [[nodiscard]] std::string failure() const;  // empty if there is none

 private:
  FileLock alone_;
  std::string key_;
};

// False if no call is waiting to hear of it.
bool tell_pending_call(const Filter& filter, const Settings& settings, const char* cause);

}  // namespace incgauss
