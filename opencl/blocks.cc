#include "opencl/blocks.h"

namespace incgauss::opencl {

Limits Limits::of(const Device& device) {
  // Two lanes hold seven buffers each, and the display needs its share.
  constexpr cl_ulong kShareOfMemory = 24;
  constexpr cl_ulong kLargestBuffer = cl_ulong{64} << 20;
  const cl_ulong bytes =
      std::min({kLargestBuffer, device.max_buffer_bytes, device.global_bytes / kShareOfMemory});
  // About a tenth of a second on a device of 20 GFLOPS; watchdogs allow two seconds.
  constexpr Coord kLaunchWork = Coord{1} << 30;
  return {static_cast<Coord>(bytes / sizeof(float)), kLaunchWork};
}

BlockAxis::BlockAxis(const AxisPlan& axis, const Boundary& field, Span pixels, bool enlarges)
    : output(pixels),
      blurred(enlarges ? axis.grid.samples_under(pixels) : pixels),
      reached(blurred.grown(axis.kernel.radius())),
      uploaded(field, reached, reached.size()) {}

std::vector<cl_int> BlockAxis::map() const {
  std::vector<cl_int> indices;
  indices.reserve(reached.size());
  for (Coord at = reached.begin; at < reached.end; ++at) {
    indices.push_back(static_cast<cl_int>(uploaded.position_of(at) - uploaded.stored().begin));
  }
  return indices;
}

Block::Block(const Job& job, const Rect& output)
    : x(job.plan.x, job.field.x(), output.x, job.plan.shrinks()),
      y(job.plan.y, job.field.y(), output.y, job.plan.shrinks()) {}

std::vector<Rect> cut_into_blocks(const Job& job, const Rect& output, const Limits& limits) {
  // Large enough to fill a GPU and to outweigh the margins, small enough that transfers overlap.
  const Coord y_radius = job.plan.y.kernel.radius();
  Coord width = 16 * kTileWidth;
  Coord height = 2 * kTileHeight;
  while (height < 4 * y_radius) height *= 2;

  const Coord spline_margin = job.plan.shrinks() ? kSplineTaps : 0;
  const auto largest_buffer = [&] {
    const Coord rows = std::min(height, output.y.size()) + spline_margin;
    const Coord rows_reached = std::min(rows + (2 * y_radius), job.field.y().extent.size() + 2);
    return (std::min(width, output.x.size()) + spline_margin) * std::max(rows, rows_reached) *
           job.field.channels();
  };
  while (largest_buffer() > limits.buffer_samples) {
    if (width == 1 && height == 1) throw Error("the device has too little memory for this radius");
    if (height > 1 && (width == 1 || height > std::max(width, 4 * y_radius))) {
      height /= 2;
    } else {
      width /= 2;
    }
  }
  return split(output, width, height);
}

}  // namespace incgauss::opencl
