#include "core/tables/kernel.h"

#include <cmath>
#include <numeric>

#include "core/base/recurrence.h"

namespace incgauss {
namespace {

std::vector<double> gaussian(double sigma, int radius) {
  std::vector<double> values{1};
  if (radius == 0) return values;
  // In doubles, even the longest kernel drifts by less than a float's rounding.
  auto quotients = Quotients<double>::of(sigma);
  for (int i = 0; i < radius; ++i) {
    quotients.advance();
    values.push_back(quotients.g0);
  }
  return values;
}

double symmetric_sum(const std::vector<double>& half) {
  return (2 * std::accumulate(half.rbegin(), half.rend(), 0.0)) - half.front();
}

}  // namespace

int kernel_radius(double sigma, double support) {
  const double product = double{static_cast<float>(sigma)} * double{static_cast<float>(support)};
  return static_cast<int>(std::floor(product + 0.5));
}

Kernel::Kernel(double sigma, int radius) : sigma_(sigma), weights_(gaussian(sigma, radius)) {
  normalise();
}

Kernel::Kernel(double sigma, int radius, const Tail& tail)
    : sigma_(sigma), weights_(gaussian(sigma, radius)) {
  std::copy_backward(tail.begin(), tail.end(), weights_.end());
  while (weights_.back() == 0) weights_.pop_back();
  normalise();
}

void Kernel::normalise() {
  const double sum = symmetric_sum(weights_);
  for (double& weight : weights_) weight /= sum;
  float_weights_.assign(weights_.begin(), weights_.end());
}

double Kernel::lost_share() const {
  constexpr double kEndless = 9;  // in sigmas: what lies beyond is below a double's precision
  const double whole = symmetric_sum(gaussian(sigma_, kernel_radius(sigma_, kEndless)));
  return std::fmax(0, 1 - (1 / (weights_.front() * whole)));
}

}  // namespace incgauss
