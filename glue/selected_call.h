// What the plug-in tells the module, to have GIMP run a filter within a selection.
//
// GIMP moves a filter's input to the selection's corner and cuts it off at the selection's bounds.
// So this goes through an operation of its own, which reads a copy of the layer from its pad "aux",
// and the selection from "aux2".
#pragma once

#include <string>

#include "core/filters/filter.h"

namespace incgauss {

inline constexpr const char* kSelectedOperation = "incgauss:within-selection";
inline constexpr const char* kSelectedProperty = "call";

// The operation has a property of this name, which does nothing. Change the name whenever a call
// gains a parameter, so that the plug-in can tell a module that would refuse it.
inline constexpr const char* kSelectedVersion = "knows-follow-edges";

struct SelectedCall {
  // Throws std::invalid_argument.
  static SelectedCall from_text(const std::string& text);
  [[nodiscard]] std::string text() const;

  const Filter* filter;
  Settings settings;
  Rect on_canvas;  // the layer
  Rect selected;   // in the layer's coordinates
};

}  // namespace incgauss
