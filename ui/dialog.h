// A filter's dialog.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "ui/choices.h"
#include "ui/map_choice.h"
#include "ui/subject.h"
#include "ui/units.h"

namespace incgauss::ui {

struct DialogHost {
  std::function<Subject(Target target, std::optional<int> map, const HandleEvents& handle_events)>
      subject;

  // What the settings come to on the previewed drawable, with its locks.
  std::function<Settings(const Settings&)> effective;

  std::optional<LiveOption> live;  // none on a GIMP without non-destructive filters
  const std::vector<MapChoice>& maps;
  bool has_selection;
  Measures measures;

  std::optional<std::string> mask_or_channel;  // a warning, unless the drawable is a layer
  std::string photos_file;                     // empty if it has none
  bool is_last_image;                          // the one that the last values were used on
  std::string why_no_map;                      // of the photo's own; empty if it has one
  // Appends a file's map to `maps`, and returns its ID. `kind` is the value of the parameter that
  // says what its greys mean. Throws what the user should be told.
  std::function<int(const std::string& path, int kind)> load_map;
};

// Returns nothing if the user cancels. gimp_ui_init() must have been called.
std::optional<Choices> run_dialog(const Filter& filter, const Choices& initial,
                                  const DialogHost& host);

}  // namespace incgauss::ui
