// What every plan knows of its input, and what it does to pixels on the way in and out.
#pragma once

#include "core/base/settings.h"
#include "core/simd/formula.h"

namespace incgauss {

// How much red and blue count in a colour's luma.
struct Luma {
  // The one rule by which a map's pixel becomes grey. A grey keeps its value, even an infinite one.
  [[nodiscard]] float of(const float* pixel, int colors) const {
    if (colors == 1 || (pixel[0] == pixel[1] && pixel[2] == pixel[1])) return pixel[0];
    return (red * pixel[0]) + ((1 - red - blue) * pixel[1]) + (blue * pixel[2]);
  }

  float red = 0.2126F;
  float blue = 0.0722F;
};

// The photo that a zoomed-out preview was reduced from. Its small lights are lost in the preview.
struct Original {
  Rect extent;  // empty if the input is the photo itself
  double scale = 1;

  bool operator==(const Original&) const = default;
};

// What the host's input is like.
struct InputInfo {
  // A mipmap pixel that straddles the edge has the void mixed in, so it does not count as inside.
  [[nodiscard]] Rect pixels() const {
    const auto inside = [&](Span span) {
      const Span whole{ceil_div(span.begin, factor), floor_div(span.end, factor)};
      return whole.empty() ? reduced(span, factor) : whole;
    };
    return {inside(extent.x), inside(extent.y)};
  }

  Rect extent;
  bool endless = false;  // then `extent` is merely as far as coordinates go
  Layout layout;
  Pixel black{0, 0, 0, 1};  // opaque, in that layout
  Pixel white{1, 1, 1, 1};
  Luma luma;
  Rect map;  // empty if there is none
  Luma map_luma;
  Coord factor = 1;  // by which a mipmap's pixels are larger than those of extents and settings
  Original original;
};

struct PixelRules {
  PixelRules(const Settings& settings, const InputInfo& info)
      : layout(info.layout),
        edges(info.endless ? Edges::kClamp : settings.edges),
        light(settings.light),
        keep_alpha(settings.host.keep_alpha && layout.alpha),
        dither(settings.dither) {
    if (edges == Edges::kBlack) fill = info.black;
    if (edges == Edges::kWhite) fill = info.white;
  }

  Layout layout;
  Edges edges;
  Pixel fill{};  // what lies outside, where the edges fill
  Light light;
  bool keep_alpha;
  bool dither;

  // If set, this makes each colour sample from its blur, its original and the constant. It needs
  // keep_alpha.
  const Formula<TakesSheet, TakesSheet, TakesSheet, TakesConstant>* combine = nullptr;
  float combine_constant = 0;
};

}  // namespace incgauss
