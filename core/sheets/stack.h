// Numbered sheets that a filter makes of the whole image, shrunk to one level. They are kept as
// patches, so no tile has to read its far surroundings.
#pragma once

#include <map>
#include <mutex>

#include "core/patches/small_image.h"
#include "core/sheets/workbench.h"

namespace incgauss {

// Collects one cell's patch. A sheet that is not added is 0.
class PatchBuilder {
 public:
  explicit PatchBuilder(Workbench& bench) : bench_(bench) {}

  void add(int number, const Sheet& sheet);

  // Stores the sheet only the first time that `key` is given. Later numbers share its samples.
  void add_shared(int number, int key, const Sheet& sheet);

  [[nodiscard]] std::shared_ptr<const Patch> finished() const;

 private:
  void set_start(int number, Coord row);

  Workbench& bench_;
  Coord width_ = 1;
  std::vector<Coord> starts_;
  std::map<int, Coord> shared_starts_;
  std::vector<float> samples_;
};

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
