// GIMP's buffers talk to GIMP, which only the main thread may do. So the worker gets a copy, which
// is made a few tiles at a time while the dialog is idle.
#pragma once

#include <vector>

#include <tuple>

#include "ui/subject.h"

namespace incgauss::ui {

class SubjectCopy {
 public:
  explicit SubjectCopy(Subject original);

  // Returns whether more is left.
  bool copy_some();

  Subject take();

 private:
  Subject original_;
  Subject copy_;
  std::vector<std::tuple<GeglBuffer*, GeglBuffer*, Rect>> left_;  // from, to, and where
};

}  // namespace incgauss::ui
