// The weights of one axis.
#pragma once

#include <vector>

namespace incgauss {

// The radius that users are promised: floor(support * sigma + 0.5), from the 32-bit values.
int kernel_radius(double sigma, double support);

// A symmetric kernel that sums to 1. It is a Gaussian, but for its outermost tap, which may differ.
class Kernel {
 public:
  // Leaves its axis alone.
  Kernel() = default;

  // A Gaussian, cut off after `radius`.
  Kernel(double sigma, int radius) : Kernel(sigma, radius, 1) {}

  // The same with its outermost tap multiplied by `last_tap_share`.
  Kernel(double sigma, int radius, double last_tap_share);

  [[nodiscard]] double sigma() const { return sigma_; }
  [[nodiscard]] int radius() const { return static_cast<int>(weights_.size()) - 1; }

  // From the centre outwards.
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  [[nodiscard]] const std::vector<float>& float_weights() const { return float_weights_; }

  // The share of the endless Gaussian's weight that lies beyond the radius.
  [[nodiscard]] double lost_share() const;

 private:
  double sigma_ = 0;
  std::vector<double> weights_{1};
  std::vector<float> float_weights_{1};
};

}  // namespace incgauss
