// The lens look, around the plan of any blur: docs/method.md.
//
// The Gaussian stays as it is. This finds the small lights first, and then adds their discs and the
// grain to the blur's pixels on their way out.
#pragma once

#include "core/lens/discs.h"
#include "core/lens/light_cache.h"
#include "core/lens/stamp.h"

namespace incgauss {

class LensPlan final : public Plan {
 public:
  // `sigmas` are the blur's largest along each axis. `settings` and `info` are the host's own.
  LensPlan(std::shared_ptr<const Plan> blur, Point sigmas, const Settings& settings,
           const InputInfo& info)
      : Plan(blur->rules),
        blur_(std::move(blur)),
        optics_(*blur_, sigmas, settings, info),
        stamps_(settings.lens.aperture) {}

  bool passes_through() const override { return blur_->passes_through(); }
  Rect output() const override { return blur_->output(); }
  Cost cost() const override { return blur_->cost(); }
  std::string describe(bool on_device) const override {
    return blur_->describe(on_device) + " with the lens look";
  }
  PatchScheme patch_scheme() const override { return blur_->patch_scheme(); }
  std::size_t cache_bytes() const override { return blur_->cache_bytes(); }
  std::vector<Cells> cells_for(const PatchScheme& scheme, const Rect& output) const override {
    return blur_->cells_for(scheme, output);
  }
  Coord lookaround() const override { return blur_->lookaround(); }
  std::optional<Range> sigmas(const Source* map, const Source* input, const Rect& rect,
                              Rows<float> to) const override {
    return blur_->sigmas(map, input, rect, to);
  }

  Rect input_always_read(const Rect& output) const override;
  Rect map_required_for(const Rect& output) const override;
  Rect reached_by(const Rect& input) const override;
  std::optional<Rect> reached_by_map(const Rect& change) const override;
  void forget(const Rect& input) const override { cache_.forget(in_photo(input)); }
  void render(const HostPixels& pixels, const Rect& rect,
              const RenderResources& resources) const override;

 private:
  // A part of the photo whose lights show. Under wrap, they may show a whole image further on.
  struct Area {
    Rect photo;
    Coord shift_x;
    Coord shift_y;
  };

  [[nodiscard]] bool has_discs() const;
  [[nodiscard]] Rect in_photo(const Rect& pixels) const;
  [[nodiscard]] Rect in_pixels(const Rect& photo) const;
  [[nodiscard]] Rect looked_at_for(const Rect& photo) const;
  [[nodiscard]] Rect discs_reached_by(const Rect& change) const;
  [[nodiscard]] std::vector<Area> areas_for(const Rect& output) const;
  [[nodiscard]] std::vector<Rect> cells_over(const Rect& photo) const;
  [[nodiscard]] std::vector<Rect> light_cells_for(const Rect& output) const;
  [[nodiscard]] LightCache::Entries lights_for(const HostPixels& pixels, const Rect& output,
                                               const RenderResources& resources) const;
  [[nodiscard]] std::vector<DiscGroup> discs_for(const LightCache::Entries& lights,
                                                 const Rect& output,
                                                 const Executor& executor) const;

  std::shared_ptr<const Plan> blur_;
  Optics optics_;
  Stamps stamps_;
  mutable LightCache cache_;
};

}  // namespace incgauss
