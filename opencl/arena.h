// The device's memory for a tile's sheets. They lie in a few large buffers, since one launch can
// work on many sheets only if they share a buffer.
#pragma once

#include "core/base/geometry.h"
#include "opencl/context.h"

namespace incgauss::opencl {

// Some floats of a buffer.
struct Area {
  [[nodiscard]] bool overlaps(const Area& other) const {
    return memory == other.memory && !intersect(samples, other.samples).empty();
  }

  cl_mem memory;
  Span samples;
};

class Arena {
 public:
  // Setting `top` back frees all that was taken since.
  struct Place {
    std::size_t buffer = 0;
    Coord used = 0;
  };

  explicit Arena(const Context& context) : context_(context) {}

  // Between jobs. If so many floats are more than was expected so far, it frees its buffers to make
  // larger ones, and returns true. Should a job take more still, buffers are added.
  bool expect(Coord samples);

  Area take(Coord samples);

  Place top;

 private:
  struct Buffer {
    Handle<cl_mem> memory;
    Coord samples;
  };

  [[nodiscard]] Coord capacity() const;

  const Context& context_;
  std::vector<Buffer> buffers_;
  Coord expected_ = 0;
};

}  // namespace incgauss::opencl
