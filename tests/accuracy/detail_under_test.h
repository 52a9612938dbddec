// What the tests of the detail filters share.
#pragma once

#include <gtest/gtest.h>

#include "tests/accuracy/backend_under_test.h"
#include "tests/support/detail_answer.h"

namespace incgauss::test {

inline constexpr std::array kDetailLayouts{kGrey, kLayouts[1], kRgb, kRgba};
inline constexpr std::array kDetailEdges{Edges::kClamp, Edges::kMirror, Edges::kWrap,
                                         Edges::kIgnore};

inline Picture filtered(const Filter& filter, const Picture& input, const Changes& changes,
                        const How& how = {}) {
  return filter_on(backend_under_test(), filter, input, changes, how);
}

inline double error_of(const Filter& filter, const Picture& input, const Changes& changes,
                       const How& how = {}, Coord stride = 1) {
  return detail_error(filter, input, changes, filtered(filter, input, changes, how), stride);
}

// From 64 to 192 of 255, in the middle.
inline Picture grey_step(const Rect& extent, double softness) {
  return {extent, kGrey, [&](Coord x, Coord, int) {
            const double beyond = static_cast<double>((2 * x) + 1 - extent.x.size()) / 2;
            return static_cast<float>((128 + (64 * std::erf(beyond / softness))) / 255);
          }};
}

}  // namespace incgauss::test
