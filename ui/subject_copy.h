// GIMP's buffers talk to GIMP, which only the main thread may do. So the worker gets a copy, which
// is made a few tiles at a time while the dialog is idle.
#pragma once

#include <vector>

#include "ui/subject.h"

namespace incgauss::ui {

class SubjectCopy {
 public:
  explicit SubjectCopy(Subject original);

  // How many steps are left until the copy is good for a view of `needed`. Only pixels with live
  // filters wait until they are needed. All else is copied first, in case the user closes the
  // image.
  [[nodiscard]] Coord steps_for(const Rect& needed) const;
  void take_step(const Rect& needed);

  // Shares the copy's buffers, so it also gets what is copied later.
  [[nodiscard]] Subject shared() const;

  // The whole picture without live filters, which needs no rendering: GIMP's own buffer if the
  // subject has filters, and else the copy. Only for the main thread.
  [[nodiscard]] GeglBuffer* unfiltered() const;

 private:
  struct Step {
    [[nodiscard]] bool is_due(const Rect& needed) const {
      return !can_wait || !intersect(part, needed).empty();
    }

    GeglBuffer* from;
    GeglBuffer* to;
    Rect part;
    bool can_wait;
  };

  Subject original_;
  Subject copy_;
  std::vector<Step> left_;
};

}  // namespace incgauss::ui
