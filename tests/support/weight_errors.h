// How far the normalised step response of each float recurrence is from the right one.
#pragma once

#include <numeric>

#include "core/base/recurrence.h"
#include "tests/support/reference.h"

namespace incgauss::test {

// The chapter's cheaper start, in which the second quotient is the square of the first.
inline Quotients<float> with_one_exp(double sigma) {
  const float first = Quotients<float>::of(sigma).g1;
  return {1, first, first * first};
}

struct WeightErrors {
  double one_exp;
  double two_exps;
  double ours;
};

inline WeightErrors weight_errors(double any_sigma) {
  const double sigma = static_cast<float>(any_sigma);
  const std::vector<double> exact = reference::weights(sigma, 4);
  const int radius = static_cast<int>(reference::radius(sigma, 4));
  const auto step_error = [&](const std::vector<double>& half) {
    const double sum = (2 * std::accumulate(half.begin(), half.end(), 0.0)) - half.front();
    double running = 0;
    double worst = 0;
    for (int i = radius; i >= 0; --i) {
      running += (half[i] / sum) - exact[radius + i];
      worst = std::fmax(worst, std::abs(running));
    }
    return worst;
  };
  const auto published = [&](Quotients<float> quotients) {
    std::vector<double> half;
    for (int i = 0; i <= radius; ++i, quotients.advance()) half.push_back(quotients.g0);
    return step_error(half);
  };
  std::vector<double> ours{1};
  QuotientsMinusOne state{};
  for (int i = 1; i <= radius; ++i, state.advance()) {
    if (i % kTapsPerSeed == 1) state = QuotientsMinusOne::seed(sigma, 1, i);
    ours.push_back(state.value);
  }
  return {published(with_one_exp(sigma)), published(Quotients<float>::of(sigma)), step_error(ours)};
}

}  // namespace incgauss::test
