// One instance of the operation, free of GObject's plumbing. Safe to call from any thread.
#pragma once

#include <mutex>

#include "core/patches/patch_cache.h"
#include "glue/gegl_types.h"

namespace incgauss {

class Blur {
 public:
  [[nodiscard]] Settings settings() const;
  void set(const Parameter& parameter, double value);

  // Learns what the input is like; its format may be null. Returns the format to read and write.
  const Babl* prepare(const Rect& extent, const Babl* format);

  Rect bounding_box();
  Rect required_for(const Rect& output);

  // Also forgets what was derived from `input`.
  Rect invalidated_by(const Rect& input);
  void forget_input() { cache_.clear(); }

  bool passes_through();
  void render(GeglBuffer* input, GeglBuffer* output, const Rect& rect, int level);

  // Where the whole input would be blurred, and why, for users.
  std::string describe();

 private:
  struct Setup {
    Settings settings;
    Canvas canvas;
    const Babl* format;
    Plan plan;
  };

  // Null while the input is empty.
  std::shared_ptr<const Setup> setup();
  Rect take_changes();

  mutable std::mutex mutex_;
  Settings settings_;
  Rect input_extent_;
  const Babl* input_format_ = nullptr;
  std::shared_ptr<const Setup> setup_;
  PatchCache cache_;
  Rect changes_;  // since GEGL last asked which input is required
};

}  // namespace incgauss
