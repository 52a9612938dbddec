// The weights of one axis.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace incgauss {

// The radius that users are promised: floor(support * sigma + 0.5), from the 32-bit values.
int kernel_radius(double sigma, double support);

// How far a stand-in is from its kernel.
struct KernelError {
  double step = 0;  // the worst error of the response to a unit step
  double any = 0;   // the worst error for any input in [0, 1]
  double running = 0;

  // Takes the differences of the weights, from one end to the other.
  void add(double difference) {
    running += difference;
    step = std::max(step, std::abs(running));
    any += std::abs(difference) / 2;
  }

  [[nodiscard]] bool is_within(const KernelError& allowed) const {
    return step <= allowed.step && any <= allowed.any;
  }
};

// A symmetric kernel that sums to 1. It is a Gaussian, but for its outermost taps, which may
// differ.
class Kernel {
 public:
  using Tail = std::array<double, 4>;

  // Leaves its axis alone.
  Kernel() = default;

  // A Gaussian, cut off after `radius`.
  Kernel(double sigma, int radius);

  // The same with other outermost taps, given as shares of the centre.
  Kernel(double sigma, int radius, const Tail& tail);

  [[nodiscard]] double sigma() const { return sigma_; }
  [[nodiscard]] int radius() const { return static_cast<int>(weights_.size()) - 1; }

  // From the centre outwards.
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  [[nodiscard]] const std::vector<float>& float_weights() const { return float_weights_; }

  // The share of the endless Gaussian's weight that lies beyond the radius.
  [[nodiscard]] double lost_share() const;

 private:
  void normalise();

  double sigma_ = 0;
  std::vector<double> weights_{1};
  std::vector<float> float_weights_{1};
};

}  // namespace incgauss
