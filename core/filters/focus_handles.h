// Where the focus blur's shape can be grabbed in the preview, and what dragging does to it.
#pragma once

#include "core/filters/dialog_tools.h"

namespace incgauss::focus_filter {

enum Handle : std::uint8_t {
  kCentreHandle,
  kAngleHandle,
  kSizeHandle,
  kFeatherHandle,
  kAspectHandle
};

extern const Handles kShapeHandles;

}  // namespace incgauss::focus_filter
