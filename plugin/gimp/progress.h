// GIMP's progress bar, with its Cancel button.
//
// Cancel kills the plug-in wherever it is, so nothing could be put back. It does so only while the
// progress shows. Therefore the user's image must not be changed while a Progress lives.
#pragma once

#include <functional>

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// Takes the share of a job that has been done since its last call.
using Advance = std::function<void(double share)>;

inline Advance part_of(const Advance& whole, double share) {
  return [=](double share_of_part) { whole(share * share_of_part); };
}

// These calls fail where GIMP has no place for a progress bar, which does no harm.
class Progress : NonCopyable {
 public:
  explicit Progress(const char* title) { gimp_progress_init(title); }
  ~Progress() { gimp_progress_end(); }

  // Valid while this lives.
  Advance advance() {
    return [this](double share) { gimp_progress_update(done_ += share); };
  }

 private:
  double done_ = 0;
};

}  // namespace incgauss::gimp
