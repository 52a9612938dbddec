// Changes an image's selection for a while.
#pragma once

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// Exactly as it is, whatever a script has set in its context.
void select_item(GimpImage* image, GimpItem* item);

// A filter that is added takes the selection as its mask for good, and one that is copied takes its
// bounds. So this sets the selection aside while it lives. Use it within an undo group.
class WithoutSelection {
 public:
  explicit WithoutSelection(GimpImage* image);
  WithoutSelection(const WithoutSelection&) = delete;
  WithoutSelection& operator=(const WithoutSelection&) = delete;
  ~WithoutSelection();

  // Whether the image is sure to be as before afterwards, and saved() to select as the selection
  // did.
  static bool leaves_no_trace(GimpImage* image);

  // A channel with the selection, if there was one.
  [[nodiscard]] Drawable saved() const { return Drawable(saved_); }

 private:
  GimpImage* image_;
  GimpChannel* saved_ = nullptr;
};

}  // namespace incgauss::gimp
