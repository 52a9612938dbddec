// Floats to and from buffers in linear light, which is what GIMP keeps between live filters. babl
// would do the same several times more slowly, and for a filter's output on one thread.
#pragma once

#include "glue/buffers.h"

namespace incgauss {

// Linear floats with alpha, in the colour space of `like`.
const Babl* linear_rgba(const Babl* like);

// In both, `as` is the working format, in `light`. They are null unless the buffer has linear
// floats that differ from it, and only by the sRGB curve or, for a sink, by an alpha of 1.
std::unique_ptr<Source> source_in_linear_light(GeglBuffer* buffer, const PixelFormat& as,
                                               Light light, int level);
std::unique_ptr<Sink> sink_in_linear_light(GeglBuffer* buffer, const PixelFormat& as, Light light,
                                           int level);

}  // namespace incgauss
