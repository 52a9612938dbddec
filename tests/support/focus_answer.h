// The right answer of the varying blur, and of only-selected.
#pragma once

#include "tests/support/picture.h"

namespace incgauss::test {

// The promised bound for photos, steps, impulses and noise.
inline constexpr double kFocusTolerance = 2.5e-4;

// From the settings' shape on `extent`, or from the stored values in `map`.
double amount_at(const Rect& extent, const Settings& settings, const Picture* map, Coord x,
                 Coord y);

// The largest error in alpha-weighted values. Each pixel's whole Gaussian is slow to gather, so it
// looks at the corners and about `pixels` others.
double focus_error(const Picture& input, const Settings& settings, const Picture* map,
                   const Picture& output, Coord pixels = 400);

// Every pixel, with straight alpha, and without keep-alpha.
Picture expected_focus(const Picture& input, const Settings& settings,
                       const Picture* map = nullptr);

// What `blur` makes of the selected pixels alone, before it is mixed in through the selection.
Picture expected_of_selected(const Picture& input, const Picture& selection,
                             const std::function<Picture(const Picture&, bool is_selection)>& blur);

}  // namespace incgauss::test
