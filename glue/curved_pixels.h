// Floats to and from a buffer whose profile's curves babl does not follow exactly.
#pragma once

#include "glue/buffers.h"

namespace incgauss {

// In both, `as` is the working format: see format_to_blur().
std::unique_ptr<Source> source_for(GeglBuffer* buffer, const PixelFormat& as, Light light,
                                   int level);

// A curve may give several stored values the same light. So where the result is that of the pixel
// in `input`, the sink writes what is stored there.
std::unique_ptr<Sink> sink_for(GeglBuffer* buffer, GeglBuffer* input, const PixelFormat& as,
                               Light light, int level);

}  // namespace incgauss
