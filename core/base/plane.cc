#include "core/base/plane.h"

#include <new>

namespace incgauss {

Plane::Plane(Coord width, Coord height) : stride_(stride_for(width)) {
  const std::size_t bytes = static_cast<std::size_t>(stride_ * height) * sizeof(float);
  data_.reset(static_cast<float*>(::operator new(bytes, std::align_val_t{kLineBytes})));
}

void Plane::Release::operator()(float* data) const noexcept {
  ::operator delete(data, std::align_val_t{kLineBytes});
}

}  // namespace incgauss
