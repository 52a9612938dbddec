#include "core/tables/hat_kernel.h"

#include <cmath>
#include <numeric>

namespace incgauss {

HatKernel::HatKernel(const Kernel& target, int width) : radius_(target.radius()), width_(width) {
  const int knots = width == 1 ? 0 : radius_ / width;
  // Lines between points of a curve cut its corners, so the points make up for its bending.
  std::vector<double> heights;
  for (int knot = 0; knots > 0 && knot <= knots; ++knot) {
    const double variance = target.sigma() * target.sigma();
    const int at = knot * width;
    const double bending = ((static_cast<double>(at) * at / variance) - 1) / variance;
    heights.push_back(target.weights()[at] * (1 - (bending * ((width * width) - 1) / 12)));
  }
  std::vector<double> weights = target.weights();
  for (int at = 0; knots > 0 && at <= knots * width; ++at) {
    const int knot = std::min(at / width, knots - 1);
    weights[at] =
        std::lerp(heights[knot], heights[knot + 1], static_cast<double>(at) / width - knot);
  }
  const double sum = (2 * std::accumulate(weights.begin(), weights.end(), 0.0)) - weights.front();

  const double floor = knots > 0 ? heights.back() / sum : weights.front() / sum;
  centre_ = static_cast<float>(floor);
  floor_ = static_cast<float>(floor / kBoxScale);
  for (int knot = 0; knot < knots; ++knot) {
    hats_.push_back(
        static_cast<float>(((heights[knot] / sum) - floor) / width / kBoxScale / kBoxScale));
  }
  for (int at = (knots * width) + 1; at <= radius_; ++at) {
    rim_.push_back(static_cast<float>(weights[at] / sum));
  }
  for (const double weight : weights) weights_.push_back(weight / sum);
  for (int at = -radius_; at <= radius_; ++at) {
    error_.add(weights_[std::abs(at)] - target.weights()[std::abs(at)]);
  }
}

int HatKernel::cost(int radius, int width) {
  constexpr int kBoxes = 6;
  return width == 1 ? radius : kBoxes + (2 * (radius / width)) + (2 * (radius % width));
}

HatKernel HatKernel::cheapest(const Kernel& target, const KernelError& allowed) {
  constexpr double kWidestInSigmas = 0.3;
  std::vector<int> widths(
      static_cast<int>(std::clamp(kWidestInSigmas * target.sigma(), 1.0, double{kWidest})));
  std::iota(widths.begin(), widths.end(), 1);
  std::ranges::stable_sort(widths, {}, [&](int width) { return cost(target.radius(), width); });
  for (const int width : widths) {
    HatKernel kernel(target, width);
    if (kernel.error().is_within(allowed)) return kernel;
  }
  return {target, 1};
}

}  // namespace incgauss
