// The way into core. A plan says how a filter is computed on one input, and which part of that
// input each part of the output needs.
#pragma once

#include "core/engine/backend.h"

namespace incgauss {

// What a render works with.
struct RenderResources {
  Backend& backend;
  const Executor& executor;
  const Simd& simd;
  PatchCache& cache;  // belongs to one input
};

// The work for one pixel, counting a symmetric pair of taps as one. Only costs of the same route
// can be compared.
struct Cost {
  std::string route;
  double cpu_taps = 0;
  double device_taps = 0;
};

class Plan {
 public:
  explicit Plan(const PixelRules& pixel_rules) : rules(pixel_rules) {}
  virtual ~Plan() = default;

  [[nodiscard]] virtual bool passes_through() const = 0;
  [[nodiscard]] virtual Rect output() const = 0;
  [[nodiscard]] virtual Cost cost() const = 0;
  [[nodiscard]] virtual std::string describe(bool on_device) const = 0;  // for logs

  // How the input is shrunk, how much of that to keep, and which cells `output` is made from.
  [[nodiscard]] virtual PatchScheme patch_scheme() const = 0;
  [[nodiscard]] virtual std::size_t cache_bytes() const = 0;
  [[nodiscard]] virtual std::vector<Cells> cells_for(const PatchScheme& scheme,
                                                     const Rect& output) const = 0;

  // The input that render() reads even if the cache has all patches. A plan that keeps more itself
  // leaves that out.
  [[nodiscard]] virtual Rect input_always_read(const Rect& output) const = 0;

  // How far the plan looks at the input around all pixels that it filters or shrinks. If it does,
  // it keeps what it has seen, so a changed input needs a new plan.
  [[nodiscard]] virtual Coord lookaround() const { return 0; }

  // The input that render() will read, if the cache stays as it is.
  [[nodiscard]] Rect required_for(const Rect& output, PatchCache& cache) const {
    const PatchScheme scheme = patch_scheme();
    const Rect read = hull(input_always_read(output),
                           PatchSupply(scheme, cells_for(scheme, output), cache).missing());
    return lookaround() > 0 ? intersect(read.grown(lookaround()), this->output()) : read;
  }

  [[nodiscard]] virtual Rect map_required_for(const Rect& output) const { return output; }

  // The output that a change of `input` may alter.
  [[nodiscard]] virtual Rect reached_by(const Rect& input) const = 0;

  // The same for a change of the map. None if the plan has kept what it saw there, and must go.
  [[nodiscard]] virtual std::optional<Rect> reached_by_map(const Rect& change) const {
    return change;
  }

  // Fills in each pixel's sigma and returns their range, unless all have the same. Without the
  // input, it goes by the map alone.
  virtual std::optional<Range> sigmas(const Source* /*map*/, const Source* /*input*/,
                                      const Rect& /*rect*/, Rows<float> /*to*/) const {
    return std::nullopt;
  }

  // Whether positive sigmas lie in front of the focus, and spread over what is sharp. Negative ones
  // then lie behind it.
  [[nodiscard]] virtual bool has_foreground() const { return false; }

  // For a plan that keeps something of the input between renders, besides patches.
  virtual void forget(const Rect& /*input*/) const {}

  // `rect` lies within output(). Throws std::bad_alloc, and whatever the backend throws.
  virtual void render(const HostPixels& pixels, const Rect& rect,
                      const RenderResources& resources) const = 0;

  PixelRules rules;
};

// The type of `plan` picks the backend's function.
void run_on_backend(const auto& plan, const HostPixels& pixels, const Rect& rect,
                    const RenderResources& resources) {
  const PatchScheme scheme = plan.patch_scheme();
  PatchSupply patches(scheme, plan.cells_for(scheme, rect), resources.cache);
  resources.backend.run(plan, {pixels, scheme, patches, resources.executor, resources.simd}, rect);
}

}  // namespace incgauss
