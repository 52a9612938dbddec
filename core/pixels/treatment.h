// What both blurs know of their input, and do to pixels on the way in and out.
#pragma once

#include "core/parameters.h"
#include "core/pixels/format.h"
#include "core/pixels/geometry.h"

namespace incgauss {

// What the host's input is like.
struct Canvas {
  Rect extent;
  bool endless = false;  // then `extent` is merely as far as coordinates go
  Layout layout;
  Pixel black{0, 0, 0, 1};  // opaque, in that layout
  Pixel white{1, 1, 1, 1};

  bool operator==(const Canvas&) const = default;
};

struct Treatment {
  Treatment(const Settings& settings, const Canvas& canvas)
      : layout(canvas.layout),
        edges(canvas.endless ? Edges::kClamp : settings.edges),
        light(settings.light),
        keep_alpha(settings.keep_alpha && layout.alpha),
        dither(settings.dither) {
    if (edges == Edges::kBlack) fill = canvas.black;
    if (edges == Edges::kWhite) fill = canvas.white;
  }

  Layout layout;
  Edges edges;
  Pixel fill{};  // what lies outside, where the edges fill
  Light light;
  bool keep_alpha;
  bool dither;
};

// A mipmap pixel that straddles the edge has the void mixed in, so it does not count as inside.
inline Canvas at_mipmap_scale(Canvas canvas, Coord factor) {
  for (Span* span : {&canvas.extent.x, &canvas.extent.y}) {
    const Span inside{ceil_div(span->begin, factor), floor_div(span->end, factor)};
    *span = inside.empty() ? reduced(*span, factor) : inside;
  }
  return canvas;
}

}  // namespace incgauss
