// The grain that makes up for what a blur has taken of a photo's.
#pragma once

#include "core/lens/optics.h"
#include "core/tables/kernel.h"

namespace incgauss {

// The Gaussian that clumps white noise into grain of that size.
inline Kernel clumping(double size) {
  return size > 0 ? Kernel(size, kernel_radius(size, 3.5)) : Kernel();
}

// The covariance of two samples of white noise of variance 1, `apart` along an axis, once `kernel`
// has blurred it along that axis.
double noise_covariance(const Kernel& kernel, int apart);

// For one thread.
class Grain {
 public:
  Grain(const Optics& optics, const Simd& simd);

  // What to add to the perceptual values of `tile`, which is at most of the usual size. `sigmas`
  // are those of its pixels. The result is valid until the next call.
  Rows<float> of(const Rect& tile, Rows<float> sigmas);

 private:
  void clump(const Rect& tile);

  const Optics& optics_;
  const Simd& simd_;
  double size_;
  Kernel kernel_;
  float strength_;  // for the clumped noise
  Plane white_;
  Plane band_;
  Plane turned_;
  Plane missing_;
  Plane grain_;
};

}  // namespace incgauss
