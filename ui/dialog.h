// The dialog of Filters > Blur > Incremental Gaussian Blur.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "ui/subject.h"

namespace incgauss::ui {

struct Choices {
  Settings settings;
  bool non_destructive = false;
};

struct FilterOption {
  std::optional<bool> forced;  // where GIMP leaves no choice
  std::string reason;          // why not
  std::string destructive_note;
};

struct DialogHost {
  std::function<Subject(bool non_destructive)> subject;

  // What the settings come to on the previewed drawable, with its locks.
  std::function<Settings(const Settings&)> effective;

  std::optional<FilterOption> filter;  // none on a GIMP without non-destructive filters
};

// Returns nothing if the user cancels. gimp_ui_init() must have been called. Where the filter
// option is forced, `non_destructive` comes back as it went in.
std::optional<Choices> run_dialog(const Choices& initial, const DialogHost& host);

}  // namespace incgauss::ui
