// What a user or a script asks for, and what comes of it.
#pragma once

#include <optional>
#include <string>

#include "core/base/settings.h"

namespace incgauss::ui {

struct LiveOption {
  std::optional<bool> forced;  // where GIMP leaves no choice
  std::string reason;          // why not
  std::string destructive_note;
  std::optional<Settings> existing;  // of the layer's live filter of this kind
};

// Where the settings go.
enum class Target : std::uint8_t { kPixels, kNewFilter, kExistingFilter };

struct Choices {
  [[nodiscard]] const char* why_not_live() const;  // null if it can be
  [[nodiscard]] Target target(const std::optional<LiveOption>& option) const;

  Settings settings;
  std::string map_name;  // what is remembered of the map; empty if no map is used
  bool edits_existing = false;
  std::optional<int> unit;  // in which sigma is shown; `settings` are always in pixels
};

}  // namespace incgauss::ui
