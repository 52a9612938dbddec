// Makes one undo step of all that is done to an image while it lives.
#pragma once

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

class UndoGroup : NonCopyable {
 public:
  explicit UndoGroup(Drawable member) : image_(gimp_item_get_image(member)) {
    checked(gimp_image_undo_group_start(image_));
  }
  ~UndoGroup() { gimp_image_undo_group_end(image_); }

 private:
  decltype(gimp_item_get_image({})) image_;
};

}  // namespace incgauss::gimp
