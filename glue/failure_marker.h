// When GIMP runs an operation for the plug-in, it reports success whatever happened. So the plug-in
// makes a file for each call, and a failed render writes its cause there.
//
// The call's name travels in one of the operation's numbers: in the bits of the double that
// rounding it to a float drops, as the operation does first. No other call or live filter has those
// bits.
#pragma once

#include <optional>
#include <string>

#include "core/parameters.h"

namespace incgauss {

class FailureMarker {
 public:
  FailureMarker(const Operation& operation, const Settings& settings);
  FailureMarker(const FailureMarker&) = delete;
  FailureMarker& operator=(const FailureMarker&) = delete;
  ~FailureMarker();

  // False if no file can be made. A failure would then go unseen.
  [[nodiscard]] bool exists() const { return !path_.empty(); }

  // What to give the operation.
  [[nodiscard]] const Settings& settings() const { return settings_; }

  [[nodiscard]] std::optional<std::string> failure() const;

 private:
  Settings settings_;
  std::string path_;
};

// False if no call is waiting to hear of it.
bool leave_failure(const Operation& operation, const Settings& settings,
                   const char* cause) noexcept;

}  // namespace incgauss
