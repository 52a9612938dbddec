// What the tests of the detail filters share.
#pragma once

#include <gtest/gtest.h>

#include "tests/accuracy/backend_under_test.h"
#include "tests/support/detail_answer.h"

namespace incgauss::test {

using Changes = incgauss::Settings;

inline constexpr std::array kDetailLayouts{kGrey, kLayouts[1], kRgb, kRgba};
inline constexpr std::array kDetailEdges{Edges::kClamp, Edges::kMirror, Edges::kWrap,
                                         Edges::kIgnore};

inline Picture filtered(const Filter& filter, const Picture& input, const Changes& changes,
                        const How& how = {}) {
  return filter_on(backend_under_test(), filter, input, changes, how);
}

inline double error_of(const Filter& filter, const Picture& input, const Changes& changes,
                       const How& how = {}) {
  return detail_error(filter, input, changes, filtered(filter, input, changes, how));
}

}  // namespace incgauss::test
