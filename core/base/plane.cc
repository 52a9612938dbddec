#include "core/base/plane.h"

#include <bit>
#include <new>
#include <span>

namespace incgauss {

Plane::Plane(Coord width, Coord height) : stride_(stride_for(width)) {
  const std::size_t bytes = static_cast<std::size_t>(stride_ * height) * sizeof(float);
  data_.reset(static_cast<float*>(::operator new(bytes, std::align_val_t{kLineBytes})));
}

void Plane::Release::operator()(float* data) const noexcept {
  ::operator delete(data, std::align_val_t{kLineBytes});
}

// Their bits are in the same order, and integers are quick to compare.
Range range_of(Rows<const float> samples, Coord width, Coord height) {
  std::int32_t low = INT32_MAX;
  std::int32_t high = 0;
  for (Coord y = 0; y < height; ++y) {
    for (const float sample : std::span(samples[y], width)) {
      low = std::min(low, std::bit_cast<std::int32_t>(sample));
      high = std::max(high, std::bit_cast<std::int32_t>(sample));
    }
  }
  return {std::bit_cast<float>(low), std::bit_cast<float>(high)};
}

}  // namespace incgauss
