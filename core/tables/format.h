// How a host stores its pixels.
#pragma once

#include <array>
#include <compare>
#include <memory>

#include "core/tables/curves.h"

namespace incgauss {

inline constexpr int kMaxChannels = 5;
using Pixel = std::array<float, kMaxChannels>;

struct Layout {
  int colors = 3;  // 1 to 4
  bool alpha = true;

  [[nodiscard]] constexpr int channels() const { return colors + (alpha ? 1 : 0); }
  auto operator<=>(const Layout&) const = default;
};

struct Format {
  Layout layout;
  std::shared_ptr<const Curves> curves;  // null for floats, which are blurred as they are

  [[nodiscard]] int sample_bytes() const { return curves ? curves->bits() / 8 : 4; }
  [[nodiscard]] int pixel_bytes() const { return layout.channels() * sample_bytes(); }
  bool operator==(const Format&) const = default;
};

}  // namespace incgauss
