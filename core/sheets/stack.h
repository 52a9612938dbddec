// Numbered sheets that a filter makes of the whole image, shrunk to one level. They are kept as
// patches, so no tile has to read its far surroundings.
#pragma once

#include <mutex>

#include "core/patches/small_image.h"
#include "core/sheets/workbench.h"

namespace incgauss {

// Collects one cell's patch. A sheet that is not added is 0.
class PatchBuilder {
 public:
  void add(int number, Workbench& bench, const Sheet& sheet);
  void add_again(int number, int as_number) { set_start(number, starts_.at(as_number)); }
  [[nodiscard]] bool has(int number) const {
    return number < std::ssize(starts_) && starts_[number] >= 0;
  }

  [[nodiscard]] std::shared_ptr<const Patch> finished() const;

 private:
  void set_start(int number, Coord row);

  Coord width_ = 1;
  std::vector<Coord> starts_;
  std::vector<float> samples_;
};

class Stack {
 public:
  Stack(const PatchScheme& scheme, const PixelRules& rules, const Cells& cells, Patches patches,
        const Simd& simd);

  // False if the sheet is 0 throughout `samples`.
  [[nodiscard]] bool has(int number, const Rect& samples) const;

  // `samples` may lie anywhere.
  [[nodiscard]] Sheet sheet(Workbench& bench, int number, const Rect& samples) const;

 private:
  class OneSheet;

  struct Sum {
    std::once_flag is_made;
    Plane plane{0, 0};
  };

  void read(int number, const Rect& samples, Rows<float> to) const;

  PixelRules grey_;
  SmallImage image_;

  // On a coarse level every tile reads about the same few samples, from thousands of patches. So
  // each sheet is summed only once there, when it is first read. On a fine level, `sums_` is empty.
  Rect summed_;
  mutable std::deque<Sum> sums_;
};

}  // namespace incgauss
