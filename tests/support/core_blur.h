// Runs core on plain arrays.
#pragma once

#include "core/pixels/array_image.h"
#include "core/render.h"
#include "core/task_queue.h"
#include "tests/support/picture.h"

namespace incgauss::test {

struct How {
  int threads = 1;
  Coord chunk = 0;  // if set, squares of this size are rendered in shuffled order
  const Simd* simd = &default_simd();
  PatchCache* cache = nullptr;
};

Plan plan_for(const Picture& input, const Settings& settings);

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
