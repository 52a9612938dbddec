// Draws what lies on top of the preview's picture.
#pragma once

#include <cairo.h>

#include "core/filters/dialog_tools.h"
#include "ui/viewport.h"

namespace incgauss::ui {

void draw_overlay(cairo_t* cairo, const Overlay& overlay, const Viewport& viewport);

// `x` is in the window.
void draw_split(cairo_t* cairo, double x, const Viewport& viewport);

}  // namespace incgauss::ui
