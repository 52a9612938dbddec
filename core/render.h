// The way into core: blurs one rectangle of output. `AnyPlan` is Plan or FocusPlan.
#pragma once

#include "core/backend.h"
#include "core/uniform/regions.h"
#include "core/varying/focus_regions.h"

namespace incgauss {

struct Machinery {
  Backend& backend;
  const Executor& executor;
  const Simd& simd;
  PatchCache& cache;  // belongs to one input
};

// The input that render() will read, if the cache stays as it is.
template <typename AnyPlan>
Rect input_required(const AnyPlan& plan, const Rect& output, PatchCache& cache) {
  const Recipe recipe = plan.recipe();
  return hull(input_always_read(plan, output),
              PatchSupply(recipe, cells_for(plan, recipe, output), cache).missing());
}

// `output` lies within plan.output(). Throws std::bad_alloc, and whatever the backend throws.
template <typename AnyPlan>
void render(const AnyPlan& plan, const Ports& ports, const Rect& output,
            const Machinery& machinery) {
  for (const auto& [own, part] : parts_of(plan, output)) {
    const Recipe recipe = own->recipe();
    PatchSupply patches(recipe, cells_for(*own, recipe, part), machinery.cache);
    machinery.backend.run(*own, {ports, recipe, patches, machinery.executor, machinery.simd}, part);
  }
}

}  // namespace incgauss
