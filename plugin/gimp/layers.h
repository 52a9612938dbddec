// Making layers, and putting them into an image.
#pragma once

#include <utility>

#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// GIMP keeps an item that is in no image until it is deleted.
class LooseItem {
 public:
  explicit LooseItem(Drawable item) : item_(item) {}
  LooseItem(LooseItem&& other) noexcept
      : item_(other.item_), is_loose_(std::exchange(other.is_loose_, false)) {}
  LooseItem& operator=(LooseItem&&) = delete;
  ~LooseItem() {
    if (is_loose_) gimp_item_delete(item_);
  }

  [[nodiscard]] Drawable get() const { return item_; }

  // It is in an image now.
  Drawable release() {
    is_loose_ = false;
    return item_;
  }

 private:
  Drawable item_;
  bool is_loose_ = true;
};

// An empty layer in Normal mode, over `area` in the coordinates of `original`.
LooseItem new_layer_over(Drawable original, const Rect& area, const std::string& name,
                         bool has_alpha);

// Gives `layer` the way in which `original` is laid over what is below: its opacity, its modes and
// its visibility.
void blend_like(Drawable original, Drawable layer);

void insert_above(Drawable layer, LooseItem added);

}  // namespace incgauss::gimp
