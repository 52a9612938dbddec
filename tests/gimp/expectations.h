// Compares GIMP's pixels with the reference. An integer sample must be the code that is nearest to
// some value within the filter's bound.
#pragma once

#include <gtest/gtest.h>

#include "tests/gimp/gimp_session.h"

namespace incgauss::test {

// In linear light, in the buffer's own colour space and channels.
Picture linear_picture(GeglBuffer* buffer);

// Whether `after` is `before` blurred, in the same format. `selection` is in the same coordinates.
testing::AssertionResult is_blur(const Ref<GeglBuffer>& before, const Settings& settings,
                                 const Ref<GeglBuffer>& after, const Picture* selection = nullptr);

// The same for any right answer, which `answer` makes from `before` in `light`.
testing::AssertionResult is_answer(const Ref<GeglBuffer>& before, Light light,
                                   const std::function<Picture(const Picture&)>& answer,
                                   double bound, const Ref<GeglBuffer>& after,
                                   const Picture* selection = nullptr);

testing::AssertionResult is_focus(const Ref<GeglBuffer>& before, const Settings& settings,
                                  const Picture* map, const Ref<GeglBuffer>& after,
                                  const Picture* selection = nullptr);

// A mask's, a channel's or a grey layer's values as they are stored, moved by (x, y).
Picture stored_values(const Ref<GeglBuffer>& buffer, Coord x = 0, Coord y = 0);

testing::AssertionResult is_same(const Ref<GeglBuffer>& a, const Ref<GeglBuffer>& b);

}  // namespace incgauss::test
