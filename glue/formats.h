// Between babl's formats and core's.
#pragma once

#include <babl/babl.h>

#include <optional>

#include "core/base/settings.h"
#include "core/tables/format.h"
#include "glue/profile_curve.h"

namespace incgauss {

// The babl format to ask a buffer for, and what core makes of the pixels that come.
struct PixelFormat {
  const Babl* babl = nullptr;
  Format core;
};

Layout layout_of(const Babl* format);

// Floats with straight alpha, in the colour space of `like`, which may be null.
const Babl* working_format(const Babl* like, Layout layout, Light light);

// The components, their type and the colour space of `like`, which has straight alpha or none.
const Babl* variant_of(const Babl* like, bool with_alpha, bool as_linear);

// 8- and 16-bit pixels come as they are stored, if core can decode them. The rest come as floats.
PixelFormat format_to_blur(const Babl* stored, Layout layout, Light light);

// The values as they are stored, whatever their curve: for maps and selections.
PixelFormat format_of_stored_values(const Babl* stored);

PixelFormat stored_floats(const Babl* stored, Layout layout);

// None where babl converts `stored` exactly.
std::optional<Conversion> own_conversion(const Babl* stored, Light light);

// What precision=input makes of `stored`. Null if that is no 8- or 16-bit format.
const Babl* rounded_format(const Babl* stored, Layout layout);

}  // namespace incgauss
