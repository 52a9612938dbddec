// GIMP edits an indexed image's palette in place, and tells no graph. This notices.
#pragma once

#include <gegl.h>

#include <vector>

namespace incgauss {

class PaletteWatch {
 public:
  // Finds the palettes of everything that feeds `operation`.
  void look_upstream_of(GeglOperation* operation);

  // Whether their colours differ from the last call's.
  bool has_changed();

 private:
  std::vector<const Babl*> palettes_;
  std::vector<float> colours_;
};

}  // namespace incgauss
