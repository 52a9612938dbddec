// Draws what lies on top of the preview's picture.
#pragma once

#include <cairo.h>

#include "ui/viewport.h"

namespace incgauss::ui {

void draw_shape(cairo_t* cairo, const Settings& settings, const Rect& frame,
                const Viewport& viewport);

// `x` is in the window.
void draw_split(cairo_t* cairo, double x, const Viewport& viewport);

}  // namespace incgauss::ui
