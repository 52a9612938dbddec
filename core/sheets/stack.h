// Numbered sheets that a filter makes of the whole image, shrunk to one level. They are kept as
// patches, so no tile has to read its far surroundings.
#pragma once

#include <map>
#include <mutex>

#include "core/patches/small_image.h"
#include "core/sheets/workbench.h"

namespace incgauss {

class Stack {
 public:
  Stack(const PatchScheme& scheme, const Cells& cells, Patches patches, const Simd& simd);

  [[nodiscard]] int size() const { return size_; }

  // False if the sheet is 0 throughout `samples`.
  [[nodiscard]] bool has(int number, const Rect& samples) const;

  // `samples` may lie anywhere.
  [[nodiscard]] Sheet sheet(Workbench& bench, int number, const Rect& samples) const;

 private:
  struct Sum {
    std::once_flag is_made;
    Plane plane{0, 0};
  };

  void read(int number, const Rect& samples, Rows<float> to) const;

  SmallImage image_;
  int size_;

  // On a coarse level every tile reads about the same few samples, from thousands of patches. So
  // each sheet is summed only once there, when it is first read. On a fine level, `sums_` is empty.
  Rect summed_;
  mutable std::deque<Sum> sums_;
};

using Stacks = std::map<int, Stack>;  // by level

}  // namespace incgauss
