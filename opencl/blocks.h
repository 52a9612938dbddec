// Cuts a job into blocks that fit a device, and says what each block holds.
#pragma once

#include "core/backend.h"
#include "opencl/device.h"

namespace incgauss::opencl {

struct Limits {
  Coord buffer_samples;  // floats in one buffer
  Coord launch_work;     // samples times taps in one launch

  static Limits of(const Device& device);
};

// One axis of a block.
struct BlockAxis {
  BlockAxis(const AxisPlan& axis, const Boundary& field, Span pixels, bool enlarges);

  // For each position that the kernel reaches, its index among the uploaded ones.
  [[nodiscard]] std::vector<cl_int> map() const;

  Span output;
  Span blurred;  // in the field's coordinates, as is the rest
  Span reached;
  Window uploaded;
};

struct Block {
  Block(const Job& job, const Rect& output);

  BlockAxis x;
  BlockAxis y;
};

std::vector<Rect> cut_into_blocks(const Job& job, const Rect& output, const Limits& limits);

}  // namespace incgauss::opencl
