// The way into core. A plan says how a filter is computed on one info, and which input each
// output needs.
#pragma once

#include "core/engine/backend.h"

namespace incgauss {

struct RenderResources {
  Backend& backend;
  const Executor& executor;
  const Simd& simd;
  PatchCache& cache;  // belongs to one input
};

// What a pixel costs, counting a symmetric pair of taps as one. The times of one route follow that.
struct Cost {
  std::string route;
  double cpu_taps = 0;
  double device_taps = 0;
};

class Plan : public Interface {
 public:
  [[nodiscard]] virtual bool passes_through() const = 0;
  [[nodiscard]] virtual Rect output() const = 0;
  [[nodiscard]] virtual Cost cost() const = 0;
  [[nodiscard]] virtual std::size_t cache_bytes() const = 0;
  [[nodiscard]] virtual std::string describe(bool on_device) const = 0;  // for logs

  // The input that render() will read, if the cache stays as it is.
  [[nodiscard]] virtual Rect required_for(const Rect& output, PatchCache& cache) const = 0;
  [[nodiscard]] virtual Rect reached_by(const Rect& input) const = 0;
  [[nodiscard]] virtual Rect map_required_for(const Rect& output) const { return output; }

  // Fills in each pixel's sigma and returns their range, unless all have the same.
  virtual std::optional<Range> sigmas(const Source* /*map*/, const Rect& /*rect*/,
                                      Rows<float> /*to*/) const {
    return std::nullopt;
  }

  // `rect` lies within output(). Throws std::bad_alloc, and whatever the backend throws.
  virtual void render(const HostPixels& pixels, const Rect& rect,
                      const RenderResources& resources) const = 0;
};

// `Own` is the plan of one kind of blur, with that kind's functions on regions.
template <typename Own>
class PlanOf final : public Plan {
 public:
  explicit PlanOf(Own own) : own_(std::move(own)) {}

  [[nodiscard]] bool passes_through() const override { return own_.passes_through(); }
  [[nodiscard]] Rect output() const override { return own_.output(); }
  [[nodiscard]] Cost cost() const override { return own_.cost(); }
  [[nodiscard]] std::size_t cache_bytes() const override { return own_.cache_bytes(); }
  [[nodiscard]] std::string describe(bool on_device) const override {
    return own_.describe(on_device);
  }
  [[nodiscard]] Rect reached_by(const Rect& input) const override {
    return output_reached(own_, input);
  }

  [[nodiscard]] Rect required_for(const Rect& output, PatchCache& cache) const override {
    const PatchScheme scheme = own_.scheme();
    return hull(input_always_read(own_, output),
                PatchSupply(scheme, cells_for(own_, scheme, output), cache).missing());
  }

  std::optional<Range> sigmas([[maybe_unused]] const Source* map, [[maybe_unused]] const Rect& rect,
                              [[maybe_unused]] Rows<float> to) const override {
    if constexpr (requires { read_sigmas(own_, map, rect, to, default_simd()); })
      return read_sigmas(own_, map, rect, to, default_simd());
    return std::nullopt;
  }

  void render(const HostPixels& pixels, const Rect& rect,
              const RenderResources& resources) const override {
    for (const auto& [own, part] : parts_of(own_, rect)) {
      const PatchScheme scheme = own->scheme();
      PatchSupply patches(scheme, cells_for(*own, scheme, part), resources.cache);
      resources.backend.run(*own, {pixels, scheme, patches, resources.executor, resources.simd},
                            part);
    }
  }

 private:
  Own own_;
};

template <typename Own>
std::shared_ptr<const Plan> as_plan(Own own) {
  return std::make_shared<const PlanOf<Own>>(std::move(own));
}

template <typename Own>
std::shared_ptr<const Plan> make_plan_of(const Settings& settings, const InputInfo& info) {
  return std::make_shared<const Own>(settings, info);
}

}  // namespace incgauss
