// The right answers of the detail filters, by direct sums in doubles.
#pragma once

#include "tests/support/picture.h"

namespace incgauss::test {

// `changes` are to the filter's defaults.
Picture detail_answer(const Filter& filter, const Picture& input, const Changes& changes,
                      Luma weights = {});

// The largest error of a colour, times the blurred alpha there. Infinite if alpha has changed, or a
// pixel that has none. It looks at every `stride`th pixel.
double detail_error(const Filter& filter, const Picture& input, const Changes& changes,
                    const Picture& output, Coord stride = 1);

}  // namespace incgauss::test
