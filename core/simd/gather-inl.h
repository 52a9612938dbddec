// The varying blur's loop. It makes the weights of a vector of pixels at once, each lane from its
// own sigma and phase, and then sums pixel by pixel.
#include <hwy/contrib/math/math-inl.h>

#include <numeric>

#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Turkowski's forward quotients, with a Gaussian in each lane. The weights are normalised
// afterwards, so the first can be 1.
struct IncrementalGaussians {
  // `offset` is the first tap's, and `rate` is -1 / 2σ².
  HWY_INLINE IncrementalGaussians(Vector offset, Vector rate)
      : value(splat(1)),
        first(hn::Exp(Floats(), hn::Mul(rate, hn::MulAdd(splat(2), offset, splat(1))))),
        second(hn::Exp(Floats(), hn::Add(rate, rate))) {}

  HWY_INLINE Vector next() {
    const Vector weight = value;
    value = hn::Mul(value, first);
    first = hn::Mul(first, second);
    return weight;
  }

  Vector value, first, second;
};

// What each lane takes from the level that it uses, along one axis.
struct LaneRules {
  Vector variance, samples_a_pixel, slack, phase;
  hn::Vec<Ints> sample;

  static HWY_INLINE LaneRules of(const GatherRule& rule, Vector phase, hn::Vec<Ints> sample) {
    return {splat(rule.variance), splat(rule.samples_a_pixel), splat(rule.slack), phase, sample};
  }

  HWY_INLINE void take(hn::Mask<Floats> lanes, const LaneRules& other) {
    variance = hn::IfThenElse(lanes, other.variance, variance);
    samples_a_pixel = hn::IfThenElse(lanes, other.samples_a_pixel, samples_a_pixel);
    slack = hn::IfThenElse(lanes, other.slack, slack);
    phase = hn::IfThenElse(lanes, other.phase, phase);
    sample = hn::IfThenElse(hn::RebindMask(Ints(), lanes), other.sample, sample);
  }
};

// The taps of a vector of pixels along one axis.
struct LaneTaps {
  static constexpr Coord kRoom = round_up(kMostGatherTaps + kLanes + 1, kLanes);

  template <typename Gaussians>
  HWY_INLINE void make(const LaneRules& rules, Vector sigma) {
    const Vector rest = hn::Max(hn::MulSub(sigma, sigma, rules.variance), splat(0));
    const Vector left =
        hn::Max(hn::Mul(hn::Sqrt(rest), rules.samples_a_pixel), splat(kNarrowestGather));
    const Vector reach = hn::MulAdd(splat(kGatherSigmas), left, rules.slack);
    const Vector from = hn::Ceil(hn::Sub(rules.phase, reach));
    const Vector counts = hn::Add(hn::Sub(hn::Floor(hn::Add(rules.phase, reach)), from), splat(1));
    hn::Store(hn::Add(rules.sample, hn::ConvertTo(Ints(), from)), Ints(), first);
    hn::Store(hn::ConvertTo(Ints(), counts), Ints(), count);
    most = static_cast<int>(hn::GetLane(hn::MaxOfLanes(Floats(), counts)));

    Gaussians gaussians(hn::Sub(from, rules.phase), hn::Div(splat(-0.5F), hn::Mul(left, left)));
    Vector sum = splat(0);
    Vector taps_left = counts;
    for (int tap = 0; tap < most; ++tap) {
      const Vector weight = hn::IfThenElseZero(hn::Gt(taps_left, splat(0)), gaussians.next());
      taps_left = hn::Sub(taps_left, splat(1));
      sum = hn::Add(sum, weight);
      store(weight, weights + (tap * kLanes));
    }
    store(sum, sums);
  }

  // Under edges=ignore, only the weight that falls inside counts.
  HWY_INLINE void cover(int lane, const float* coverage) {
    if (coverage == nullptr) return;
    float sum = 0;
    for (int tap = 0; tap < count[lane]; ++tap) {
      const float weight = weights[(tap * kLanes) + lane];
      sum += weight * coverage[first[lane] + tap];
    }
    sums[lane] = sum;
  }

  HWY_INLINE void normalise() {
    const Vector scale = hn::Div(splat(1), load(sums));
    for (int tap = 0; tap < most; ++tap) {
      store(hn::Mul(scale, load(weights + (tap * kLanes))), weights + (tap * kLanes));
    }
  }

  HWY_ALIGN float weights[kRoom * kLanes];  // tap by tap
  HWY_ALIGN float sums[kLanes];
  HWY_ALIGN std::int32_t first[kLanes];
  HWY_ALIGN std::int32_t count[kLanes];
  int most;
};

template <int kChannels>
struct PixelSums {
  // After this many vectors of a row, the channels fall on the same lanes again.
  static constexpr Coord kPeriod = kChannels / std::gcd(Coord{kChannels}, kLanes);
  static constexpr Coord kSamples = kPeriod * kLanes;

  // For each lane, its tap among those from the vector's first on.
  static constexpr auto kTaps = [] {
    std::array<std::int32_t, kSamples> taps{};
    for (int i = 0; i < kSamples; ++i)
      taps[i] = (i / kChannels) - (i / kLanes * kLanes / kChannels);
    return taps;
  }();

  // The weighted sums of kVectors vectors of columns.
  template <int kVectors>
  static HWY_INLINE void sum_some_columns(Rows<const float> window, int rows,
                                          const float* y_weights, float* sums) {
    auto some = Bundle<kVectors>::zero();
    for (int row = 0; row < rows; ++row) {
      some.add_scaled(splat(y_weights[row * kLanes]),
                      Bundle<kVectors>::fetch(Strided{window[row], kLanes}, 0));
    }
    some.store_to(sums, kLanes);
  }

  static HWY_INLINE void sum_columns(Rows<const float> window, Coord samples, int rows,
                                     const float* y_weights, float* sums) {
    for (; samples > 6 * kLanes;
         samples -= 6 * kLanes, window.data += 6 * kLanes, sums += 6 * kLanes)
      sum_some_columns<6>(window, rows, y_weights, sums);
    switch ((samples + kLanes - 1) / kLanes) {
      case 1:
        return sum_some_columns<1>(window, rows, y_weights, sums);
      case 2:
        return sum_some_columns<2>(window, rows, y_weights, sums);
      case 3:
        return sum_some_columns<3>(window, rows, y_weights, sums);
      case 4:
        return sum_some_columns<4>(window, rows, y_weights, sums);
      case 5:
        return sum_some_columns<5>(window, rows, y_weights, sums);
      default:
        return sum_some_columns<6>(window, rows, y_weights, sums);
    }
  }

  // Leaves kSamples totals, of which every kChannels-th belongs to one channel.
  static HWY_INLINE void weigh_columns(const float* sums, int columns, const float* x_weights,
                                       float* totals) {
    auto all = Bundle<kPeriod>::zero();
    for (Coord left = Coord{columns} * kChannels; left > 0;
         left -= kSamples, sums += kSamples, x_weights += kSamples / kChannels) {
      INCGAUSS_UNROLLED for (int i = 0; i < kPeriod; ++i) {
        if (i * kLanes >= left) break;
        Vector weights = load(x_weights + (i * kLanes / kChannels));
        if constexpr (kChannels > 1 && kLanes > 1) {
          weights =
              hn::TableLookupLanes(weights, hn::SetTableIndices(Floats(), &kTaps[i * kLanes]));
        }
        all.v[i] = hn::MulAdd(weights, load(sums + (i * kLanes)), all.v[i]);
      }
    }
    all.store_to(totals, kLanes);
  }

  // Turned, the lanes of each pixel's totals add up in whole vectors.
  static HWY_INLINE void reduce(const float* totals, float* out) {
    HWY_ALIGN float turned[kSamples * kLanes];
    transpose({totals, kSamples}, {turned, kLanes}, kSamples);
    for (int channel = 0; channel < kChannels; ++channel) {
      Vector sum = splat(0);
      for (Coord i = channel; i < kSamples; i += kChannels)
        sum = hn::Add(sum, load(turned + (i * kLanes)));
      const auto near_one = hn::Le(hn::Abs(hn::Sub(sum, splat(1))), splat(kGatherRoundingOfOne));
      HWY_ALIGN float results[kLanes];
      store(hn::IfThenElse(near_one, splat(1), sum), results);
      for (int lane = 0; lane < kLanes; ++lane) out[(lane * kChannels) + channel] = results[lane];
    }
  }

  static void sum(const GatherLevel* levels, const std::int32_t* level_of, LaneTaps& x,
                  const LaneTaps& y, bool is_flat, float* out) {
    // A row's last vector runs on past the taps, and finds weights of 0 there.
    const Coord weighted = round_up(x.most + ((kLanes + kChannels - 1) / kChannels), kLanes);
    for (Coord tap = x.most; tap < weighted; ++tap) store(splat(0), x.weights + (tap * kLanes));
    constexpr Coord kRoom = LaneTaps::kRoom + kLanes;
    HWY_ALIGN float x_weights[kLanes * kRoom];  // pixel by pixel
    turn_back(x.weights, {x_weights, kRoom}, weighted);

    // Whole cache lines are quicker to load, so the sums begin up to a vector early. The last
    // vector that is weighed runs on past them.
    constexpr Coord kLongest = round_up(kMostGatherTaps * Coord{kChannels}, kLanes) + (2 * kLanes);
    HWY_ALIGN float sums[kLanes * kLongest];
    std::array<const float*, kLanes> first_sums;
    // Pixels with one sigma have the same weights down their columns, and share those sums.
    const int last = kLanes - 1;
    const int summed = is_flat ? 1 : kLanes;
#pragma GCC unroll 1
    for (int lane = 0; lane < summed; ++lane) {
      const int end_of = is_flat ? last : lane;
      const Coord first = Coord{x.first[lane]} * kChannels;
      const Coord aligned = first & -kLanes;
      const Coord samples = (Coord{x.first[end_of] + x.count[end_of]} * kChannels) - aligned;
      float* own = sums + (lane * kLongest);
      sum_columns(levels[level_of[lane]].samples.from(y.first[lane], aligned), samples,
                  y.count[lane], y.weights + lane, own);
      store(splat(0), own + ((samples + kLanes - 1) & -kLanes));
      first_sums[lane] = own + (first - aligned);
    }
    for (int lane = 1; is_flat && lane < kLanes; ++lane)
      first_sums[lane] = first_sums[0] + (Coord{x.first[lane] - x.first[0]} * kChannels);

    HWY_ALIGN float totals[kLanes * kSamples];
    for (int lane = 0; lane < kLanes; ++lane) {
      weigh_columns(first_sums[lane], x.count[lane], x_weights + (lane * kRoom),
                    totals + (lane * kSamples));
    }
    reduce(totals, out);
  }
};

// The benchmark has other `Gaussians`.
template <typename Gaussians>
HWY_INLINE void gather_with(const GatherBlock& block, Coord row, const float* sigmas, float* out) {
  constexpr std::array kSums{PixelSums<1>::sum, PixelSums<2>::sum, PixelSums<3>::sum,
                             PixelSums<4>::sum, PixelSums<5>::sum};
  const bool covers = std::ranges::any_of(block.levels, [](const GatherLevel& level) {
    return level.x.coverage != nullptr || level.y.coverage != nullptr;
  });
  for (Coord first = 0; first < block.width; first += kLanes) {
    const auto rules_x = [&](const GatherAxis& axis) HWY_ATTR {
      return LaneRules::of(axis.rule, load(axis.phase + first),
                           hn::LoadU(Ints(), axis.sample + first));
    };
    const auto rules_y = [&](const GatherAxis& axis) HWY_ATTR {
      return LaneRules::of(axis.rule, splat(axis.phase[row]), hn::Set(Ints(), axis.sample[row]));
    };
    const Vector sigma = load(sigmas + first);
    LaneRules along_x = rules_x(block.levels.front().x);
    LaneRules along_y = rules_y(block.levels.front().y);
    auto indices = hn::Zero(Ints());
    for (std::size_t i = 1; i < block.levels.size(); ++i) {
      const auto lanes = hn::Ge(sigma, splat(block.levels[i].least_sigma));
      along_x.take(lanes, rules_x(block.levels[i].x));
      along_y.take(lanes, rules_y(block.levels[i].y));
      indices = hn::Sub(indices, hn::BitCast(Ints(), hn::VecFromMask(Floats(), lanes)));
    }
    HWY_ALIGN std::int32_t level_of[kLanes];
    hn::Store(indices, Ints(), level_of);

    LaneTaps x;
    LaneTaps y;
    x.make<Gaussians>(along_x, sigma);
    y.make<Gaussians>(along_y, sigma);
    for (int lane = 0; covers && lane < kLanes; ++lane) {
      x.cover(lane, block.levels[level_of[lane]].x.coverage);
      y.cover(lane, block.levels[level_of[lane]].y.coverage);
    }
    x.normalise();
    y.normalise();
    const bool is_flat = hn::AllTrue(Floats(), hn::Eq(sigma, splat(sigmas[first])));
    kSums[block.channels - 1](block.levels.data(), level_of, x, y, is_flat,
                              out + (first * block.channels));
  }
}

inline void gather(const GatherBlock& block, Coord row, const float* sigmas, float* out) {
  gather_with<IncrementalGaussians>(block, row, sigmas, out);
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
