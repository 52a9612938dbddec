// The way into core: blurs one rectangle of output.
#pragma once

#include "core/backend.h"
#include "core/patches/patch_cache.h"

namespace incgauss {

struct Machinery {
  Backend& backend;
  const Executor& executor;
  const Simd& simd;
  PatchCache& cache;  // belongs to one input
};

// The input that render() will read, if the cache stays as it is.
Rect input_required(const Plan& plan, const Rect& output, PatchCache& cache);

// `output` lies within plan.output(), and the sink is not the source. Throws std::bad_alloc, and
// whatever the backend throws.
void render(const Plan& plan, const Source& source, const Sink& sink, const Rect& output,
            const Machinery& machinery);

}  // namespace incgauss
