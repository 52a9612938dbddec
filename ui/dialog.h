// A filter's dialog.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "ui/map_choice.h"
#include "ui/subject.h"

namespace incgauss::ui {

struct Choices {
  [[nodiscard]] bool can_be_live() const { return !map && !settings.get<bool>("only-selected"); }

  Settings settings;
  bool non_destructive = false;
  std::optional<int> map;  // a drawable's ID
  std::string map_name;    // what is remembered of it; empty for a shape
};

struct LiveOption {
  std::optional<bool> forced;  // where GIMP leaves no choice
  std::string reason;          // why not
  std::string destructive_note;
};

// What other units than pixels come to.
struct Measures {
  Rect extent;
  double x_resolution = 72;  // in pixels per inch
  double y_resolution = 72;
};

struct DialogHost {
  std::function<Subject(bool non_destructive, std::optional<int> map)> subject;

  // What the settings come to on the previewed drawable, with its locks.
  std::function<Settings(const Settings&)> effective;

  std::optional<LiveOption> live;  // none on a GIMP without non-destructive filters
  std::vector<MapChoice> maps;
  bool has_selection;
  Measures measures;
};

// Returns nothing if the user cancels. gimp_ui_init() must have
// been called. Where there is no choice about a live filter, `non_destructive` comes back as it
// went in.
std::optional<Choices> run_dialog(const Filter& filter, const Choices& initial,
                                  const DialogHost& host);

}  // namespace incgauss::ui
