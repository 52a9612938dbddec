#include "opencl/arena.h"

namespace incgauss::opencl {

Coord Arena::capacity() const {
  Coord sum = 0;
  for (const Buffer& buffer : buffers_) sum += buffer.samples;
  return sum;
}

bool Arena::expect(Coord samples) {
  if (samples <= expected_) return false;
  buffers_.clear();
  expected_ = samples;
  return true;
}

Area Arena::take(Coord samples) {
  constexpr Coord kMemoryTransaction = 32;  // in floats
  samples = round_up(samples, kMemoryTransaction);
  while (top.buffer < buffers_.size() && top.used + samples > buffers_[top.buffer].samples)
    top = {top.buffer + 1, 0};
  if (top.buffer == buffers_.size()) {
    const auto largest = static_cast<Coord>(context_.device.max_buffer_bytes / sizeof(float));
    const Coord wanted = std::max(expected_ - capacity(), expected_ / 8);
    const Coord size = std::max(samples, std::min(wanted, largest));
    buffers_.push_back({context_.buffer(CL_MEM_READ_WRITE, size * sizeof(float)), size});
  }
  top.used += samples;
  return {buffers_[top.buffer].memory.get(), {top.used - samples, top.used}};
}

}  // namespace incgauss::opencl
