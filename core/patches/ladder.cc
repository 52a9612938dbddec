#include "core/patches/ladder.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace incgauss {

double cubic_spline(double distance) {
  const double t = std::abs(distance);
  if (t < 1) return (2.0 / 3) - (t * t * (1 - (t / 2)));
  return t < 2 ? (2 - t) * (2 - t) * (2 - t) / 6 : 0;
}

double Ladder::Ramp::at(Coord sample) const {
  if (sample < sloping.begin) return 1;
  return sample < sloping.end ? values[sample - sloping.begin] : 0;
}

Ladder::Ladder(const Boundary& pixels) {
  const auto [begin, end] = pixels.extent;
  levels_.push_back({{Weighting::kCopy, 1, static_cast<double>(-begin), end - begin},
                     pixels,
                     {{begin, begin}, {}},
                     {{end, end}, {}}});
}

void Ladder::climb(const Spacing& spacing) {
  const Boundary pixels = samples(0);
  levels_.push_back({spacing, {{0, spacing.period}, pixels.edges}, {}, {}});
  if (is_periodic(pixels.edges)) return;
  Level& level = levels_.back();
  level.samples.extent = fed_by(pixels.extent, top());
  if (!fills_outside(pixels.edges)) return;
  level.before_begin = climbed(levels_[below(top())].before_begin, top());
  level.before_end = climbed(levels_[below(top())].before_end, top());
}

double Ladder::place_of(Coord sample, int level) const {
  return spacing(level).origin + (static_cast<double>(sample) * spacing(level).step);
}

double Ladder::position_of(Coord pixel, int level) const {
  return (place_of(pixel, 0) - spacing(level).origin) / spacing(level).step;
}

Span Ladder::under(Coord sample, int level) const {
  const Spacing& own = spacing(level);
  const Spacing& finer = spacing(below(level));
  const Coord finer_begin = below(level) == 0 ? samples(0).extent.begin : 0;
  if (own.weighting == Weighting::kCopy) return Span{sample, sample + 1}.shifted(finer_begin);
  if (own.weighting == Weighting::kMean) {
    return Span{0, finer.period}.shifted(finer_begin + (sample * finer.period));
  }
  // From the first pixel, so that far origins cost no precision.
  const double centre = place_of(sample, level) - place_of(finer_begin, below(level));
  return Span{static_cast<Coord>(std::floor((centre - own.radius) / finer.step)) + 1,
              static_cast<Coord>(std::ceil((centre + own.radius) / finer.step))}
      .shifted(finer_begin);
}

Span Ladder::under(Span samples, int level) const {
  return {under(samples.begin, level).begin, under(samples.end - 1, level).end};
}

Span Ladder::over(Span finer, int level) const {
  const auto near = [&](Coord sample) {
    return std::llround((place_of(sample, below(level)) - spacing(level).origin) /
                        spacing(level).step);
  };
  Span coarse{near(finer.begin), near(finer.end - 1)};
  while (under(coarse.begin, level).end > finer.begin) --coarse.begin;
  while (under(coarse.begin, level).end <= finer.begin) ++coarse.begin;
  while (under(coarse.end, level).begin >= finer.end) --coarse.end;
  while (under(coarse.end, level).begin < finer.end) ++coarse.end;
  return coarse;
}

const std::vector<double>& Ladder::weights_of(Coord sample, int level, LastWeights& last) const {
  const Spacing& own = spacing(level);
  const Span finer = under(sample, level);
  const double first = place_of(finer.begin, below(level)) - place_of(sample, level);
  std::vector<double>& weights = last[sample & 1].weights;
  if (std::exchange(last[sample & 1].first, first) == first && std::ssize(weights) == finer.size())
    return weights;
  const double apart = spacing(below(level)).step;
  weights.assign(finer.size(), 1);
  if (own.weighting == Weighting::kSpline) {
    const double scale = 1 / own.step;
    for (int i = 0; i < finer.size(); ++i) {
      const double at = (first + (i * apart)) * scale;
      weights[i] = apart * scale *
                   flanked(own.flank, cubic_spline(at - 1), cubic_spline(at), cubic_spline(at + 1));
    }
    return weights;
  }
  for (int i = 0; own.weighting == Weighting::kGaussian && i < finer.size(); ++i) {
    const double distance = (first + (i * apart)) / own.sigma;
    weights[i] = std::exp(-0.5 * distance * distance);
  }
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= sum;
  return weights;
}

Taps Ladder::taps_for(Span samples, int level) const {
  const Coord first = under(samples, level).begin;
  Taps taps;
  LastWeights last;
  for (Coord sample = samples.begin; sample < samples.end; ++sample) {
    taps.add(under(sample, level).begin - first, weights_of(sample, level, last));
  }
  return taps;
}

Span Ladder::fed_by(Span cell, int level) const {
  if (level == 0) return cell;
  const auto [extent, edges] = samples(0);
  Span fed = over(fed_by(cell, below(level)), level);
  // One more sample holds nothing but the edge pixel, so that clamping the level repeats it.
  if (edges == Edges::kClamp && cell.begin == extent.begin) --fed.begin;
  if (edges == Edges::kClamp && cell.end == extent.end) ++fed.end;
  return fed;
}

Taps Ladder::patch_taps(Span cell, int level) const {
  const auto [extent, edges] = samples(0);
  const Span held = fed_by(cell, below(level));
  const Span fed = fed_by(cell, level);
  const bool repeats_first = edges == Edges::kClamp && cell.begin == extent.begin;
  const bool repeats_last = edges == Edges::kClamp && cell.end == extent.end;
  Taps taps;
  LastWeights last;
  for (Coord sample = fed.begin; sample < fed.end; ++sample) {
    const Span finer = under(sample, level);
    const std::vector<double>& weights = weights_of(sample, level, last);
    if (intersect(finer, held) == finer) {
      taps.add(finer.begin - held.begin, weights);
      continue;
    }
    const auto nearest = [&](Coord at) { return std::clamp(at, held.begin, held.end - 1); };
    const Coord first = nearest(finer.begin);
    std::vector<double> on_held(nearest(finer.end - 1) + 1 - first);
    for (Coord at = finer.begin; at < finer.end; ++at) {
      if (held.contains(at) || (at < held.begin ? repeats_first : repeats_last)) {
        on_held[nearest(at) - first] += weights[at - finer.begin];
      }
    }
    taps.add(first - held.begin, on_held);
  }
  return taps;
}

Ladder::Ramp Ladder::climbed(const Ramp& finer, int level) const {
  LastWeights last;
  Ramp ramp{over(finer.sloping.grown(1), level), {}};
  for (Coord sample = ramp.sloping.begin; sample < ramp.sloping.end; ++sample) {
    double value = 0;
    Coord at = under(sample, level).begin;
    for (const double weight : weights_of(sample, level, last)) value += weight * finer.at(at++);
    ramp.values.push_back(value);
  }
  return ramp;
}

double Ladder::coverage(Coord sample, int level) const {
  const Level& own = levels_[level];
  return std::max(0.0, own.before_end.at(sample) - own.before_begin.at(sample));
}

// Cutting a filter off narrows it a little, by an amount that depends on where its taps fall.
double Ladder::variance_of(int level) const {
  constexpr int kSamples = 8;
  double sum = 0;
  LastWeights last;
  for (Coord sample = 0; sample < kSamples; ++sample) {
    Coord at = under(sample, level).begin;
    for (const double weight : weights_of(sample, level, last)) {
      sum += weight * std::pow(place_of(at++, below(level)) - place_of(sample, level), 2);
    }
  }
  return sum / kSamples;
}

bool Ladder::agrees_with(const Ladder& other) const {
  for (int level = 0; level <= std::min(top(), other.top()); ++level) {
    if (spacing(level) != other.spacing(level) || samples(level) != other.samples(level))
      return false;
  }
  return true;
}

}  // namespace incgauss
