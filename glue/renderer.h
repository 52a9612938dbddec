// Runs one filter on GEGL's buffers, free of GObject's plumbing. The module wraps it for GEGL, and
// the plug-in uses it as it is, so that it needs no module. Safe to call from any thread.
#pragma once

#include <atomic>
#include <mutex>

#include "core/patches/patch_cache.h"
#include "glue/gegl_types.h"
#include "glue/owned.h"
#include "opencl/placement.h"
#include "opencl/verdict.h"

namespace incgauss {

class Renderer {
 public:
  // What a buffer is like, before there is one.
  struct Outline {
    static Outline of(GeglBuffer* buffer);

    Rect extent;
    const Babl* format = nullptr;

    bool operator==(const Outline&) const = default;
  };

  struct Buffers {
    GeglBuffer* input;
    GeglBuffer* output;
    GeglBuffer* map = nullptr;
    GeglBuffer* selection = nullptr;  // needed under only-selected, less its margin
    // Renders a part of the input anew. Null if `input` holds all of it.
    std::function<Ref<GeglBuffer>(const Rect&)> fetch;
    GeglBuffer* kept = nullptr;      // from kept_pixels()
    GeglBuffer* original = nullptr;  // if prepare() was told of one
  };

  struct Description {
    std::string text;
    bool may_change = false;  // by itself, once the GPU is measured
  };

  Renderer(const Filter& filter, Settings settings)
      : filter_(filter), settings_(std::move(settings)) {}

  [[nodiscard]] const Filter& filter() const { return filter_; }
  [[nodiscard]] Settings settings() const;
  void set(const Settings& settings);

  // Returns the format that it writes.
  const Babl* prepare(const Outline& input, const Outline& map, const Original& original = {});

  Rect bounding_box();
  Rect required_for(const Rect& output);

  Rect map_required_for(const Rect& output);
  Rect invalidated_by_map(const Rect& change);

  // Also forgets what was derived from `change`.
  Rect invalidated_by(const Rect& change);
  void forget_input();

  // Says that only this much is about to be rendered, which decides where.
  void begin_picture(const Rect& output);

  bool passes_through();

  // What that much costs the CPU, in taps of a kernel. Not for a filter that passes through.
  double work_for(const Rect& output);

  // How far a pixel has an effect, along either axis. Not for a filter that passes through.
  Coord reach();

  // Parts to render in turn, each soon done, so that there is progress to show.
  std::vector<Rect> chunks_of(const Rect& output);

  // Throws std::bad_alloc.
  void render(const Buffers& buffers, const Rect& rect, int level = 0);

  // Each pixel's sigma, or nothing if all have the same. Without `input`, it goes by the map alone.
  std::vector<float> sigmas(GeglBuffer* map, GeglBuffer* input, const Rect& rect);

  // Where the whole input would be blurred, and why, for users.
  Description describe();

 private:
  struct Setup {
    [[nodiscard]] opencl::Workload workload(Coord pixels) const;
    [[nodiscard]] std::shared_ptr<const Plan> plan_at(int level) const;
    [[nodiscard]] bool fills_alpha() const { return info.layout.alpha && settings.host.fill_alpha; }

    const Filter* filter;
    Settings settings;
    InputInfo info;
    PixelFormat read;
    PixelFormat written;
    const Babl* output_format;  // where it is not the written one, babl rounds
    std::shared_ptr<const Plan> plan;
  };

  // Null while the input is empty.
  std::shared_ptr<const Setup> setup();
  double work_per_pixel();
  Rect take_changes();
  Coord forget_what_the_plan_saw();
  void forget(const Rect& input);
  Rect required_by(const Setup& current, const Rect& output);
  Ref<GeglBuffer> input_for(const Setup& current, const Buffers& buffers, const Rect& output,
                            int level);
  opencl::Placement placement_for(const Setup& current);

  const Filter& filter_;
  mutable std::mutex mutex_;
  Settings settings_;
  Outline input_;
  Outline map_;
  Original original_;
  std::shared_ptr<const Setup> setup_;
  PatchCache cache_;
  std::atomic<bool> has_patches_of_cpu_ = false;
  Rect provided_;                               // the input that was required when GEGL last asked
  Rect changes_;                                // since then
  Rect picture_;                                // all the output if empty
  std::optional<opencl::Placement> placement_;  // of that picture, once it is begun
};

}  // namespace incgauss
