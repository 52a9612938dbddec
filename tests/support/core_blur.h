// Runs core on plain arrays.
#pragma once

#include "core/engine/plan.h"
#include "core/pixels/array_image.h"
#include "core/pixels/task_queue.h"
#include "core/uniform/blur_plan.h"
#include "core/varying/focus_regions.h"
#include "tests/support/picture.h"

namespace incgauss::test {

struct How {
  int threads = 1;
  Coord chunk = 0;  // if set, squares of this size are rendered in shuffled order
  const Simd* simd = &default_simd();
  PatchCache* cache = nullptr;
  BlurRoute route = BlurRoute::kCheapest;
};

inline BlurPlan make_plan(const Settings& settings, const InputInfo& info,
                          BlurRoute route = BlurRoute::kCheapest) {
  const incgauss::Settings all = settings.for_filter(kBlur);
  BlurSettings own = all.own.as<BlurSettings>();
  own.clip_extent = own.clip_extent || settings.keep_alpha;
  return make_blur_plan(own, {all, info}, info, route);
}

inline FocusPlan make_focus_plan(const Settings& settings, const InputInfo& info,
                                 bool follows_map = false) {
  const incgauss::Settings all = settings.for_filter(kFocus);
  return {all.own.as<FocusSettings>(), {all, info}, info, follows_map};
}

BlurPlan plan_for(const Picture& input, const Settings& settings,
                  BlurRoute route = BlurRoute::kCheapest);

Picture rendered(const Plan& plan, Backend& backend, const Picture& input, const Source* map,
                 const How& how);

// `changes` are to the filter's defaults.
Picture filter_on(Backend& backend, const Filter& filter, const Picture& input,
                  const Changes& changes, const How& how = {}, const Picture* map = nullptr);

Picture blur_on(Backend& backend, const Picture& input, const Settings& settings,
                const How& how = {});

// `map` may be null for a shape.
FocusPlan focus_plan_for(const Picture& input, const Settings& settings,
                         const Picture* map = nullptr);
Picture focus_on(Backend& backend, const Picture& input, const Settings& settings,
                 const Picture* map = nullptr, const How& how = {});

// Borrows the picture's samples. As a source, it leaves them alone.
inline ArrayImage image_of(const Picture& picture) {
  return {const_cast<float*>(picture.samples.data()), picture.extent, {picture.layout, nullptr}};
}

std::vector<Rect> shuffled_chunks(const Rect& area, Coord size);

}  // namespace incgauss::test
