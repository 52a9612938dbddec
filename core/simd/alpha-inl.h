// The way in and the way out: alpha and bad samples.
#include <cfloat>
#include <cstring>

#include "core/simd/dither-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Samples are held within this, so that no sum of two overflows.
constexpr float kLargest = 1e37F;

// The weights sum to 1 only up to rounding. A result this close to 1 is made 1, so that opaque
// stays opaque and white stays white.
constexpr float kRoundingOfOne = 1.0F / (1 << 20);

alignas(16) constexpr std::array<float, 4> kUpperPair{0, 0, 1, 1};

HWY_INLINE Vector finite_or_zero(Vector value) {
  return hn::IfThenElseZero(hn::Le(hn::Abs(value), splat(FLT_MAX)), value);
}

HWY_INLINE Vector bounded(Vector value) {
  return hn::Min(hn::Max(value, splat(-kLargest)), splat(kLargest));
}

HWY_INLINE Vector snapped_to_one(Vector value) {
  const auto near = hn::Le(hn::Abs(hn::Sub(value, splat(1))), splat(kRoundingOfOne));
  return hn::IfThenElse(near, splat(1), value);
}

// The loops work on groups of kLanes pixels, which fill kChannels vectors. `at` is the offset of
// one of those vectors in its group.
template <int kChannels, bool kAlpha>
struct Group {
  static constexpr Coord kSamples = kLanes * kChannels;
  using Samples = std::array<float, kSamples>;

  struct Lanes {
    std::array<std::uint32_t, kSamples> pixel;
    std::array<std::int32_t, kSamples> alpha_index;
    Samples is_alpha;
  };

  static constexpr Lanes kLanesOf = [] {
    Lanes lanes{};
    for (int i = 0; i < kSamples; ++i) {
      lanes.pixel[i] = i / kChannels;
      lanes.alpha_index[i] = (i / kChannels * kChannels) + kChannels - 1;
      lanes.is_alpha[i] = kAlpha && i == lanes.alpha_index[i] ? 1 : 0;
    }
    return lanes;
  }();

  static HWY_INLINE hn::Mask<Floats> is_alpha(Coord at) {
    return hn::Gt(load(&kLanesOf.is_alpha[kLanes % kChannels == 0 ? 0 : at]), splat(0));
  }

  // The alphas of one vector, and the colours of the other.
  static HWY_INLINE Vector merged(Coord at, Vector alphas, Vector colours) {
#if HWY_TARGET == HWY_AVX2  // where a blend by a constant costs half as much
    if constexpr (kChannels == 4) return Vector{_mm256_blend_ps(colours.raw, alphas.raw, 0x88)};
#endif
    return hn::IfThenElse(is_alpha(at), alphas, colours);
  }

  // Gives every lane of `samples` its pixel's alpha. `prepare` is what made them from `group`.
  template <typename Prepare>
  static HWY_INLINE Vector alpha_of([[maybe_unused]] Vector samples, const float* group, Coord at,
                                    const Prepare& prepare) {
#if HWY_TARGET != HWY_SCALAR
    if constexpr (kChannels == 2) return hn::DupOdd(samples);
    if constexpr (kChannels == 4) return hn::Broadcast<3>(samples);
#endif
    const auto index = hn::LoadU(hn::RebindToSigned<Floats>(), &kLanesOf.alpha_index[at]);
    return prepare(hn::GatherIndex(Floats(), group, index));
  }

  // In place too: the alphas that later vectors gather do not change.
  static HWY_INLINE void weigh(const float* in, float* out) {
#pragma GCC unroll 5
    for (Coord at = 0; at < kSamples; at += kLanes) {
      Vector value = finite_or_zero(load(in + at));
      if constexpr (kAlpha) {
        const Vector alpha = alpha_of(value, in, at, finite_or_zero);
        value = merged(at, value, hn::Mul(value, alpha));
      }
      store(bounded(value), out + at);
    }
  }

  // Not std::array, whose constructor is compiled for another target than Highway's vectors.
  using Vectors = Vector[kChannels];

  // Gives every lane of the group 1 / alpha, or 0 where alpha is 0.
  static HWY_INLINE void invert_alphas(const float* group, Vectors& inverses) {
    const auto inverse = [](Vector alpha) HWY_ATTR {
      return hn::IfThenZeroElse(hn::Eq(alpha, splat(0)), hn::Div(splat(1), alpha));
    };
    const auto alpha = [group](Coord index) HWY_ATTR {
      return alpha_of(load(group + (index * kLanes)), group, index * kLanes, bounded);
    };
#if HWY_TARGET != HWY_SCALAR
    if constexpr (kChannels == 4) {  // division is slow, so four vectors share one
      const auto upper = hn::Gt(hn::LoadDup128(Floats(), kUpperPair.data()), splat(0));
      const Vector all = inverse(
          hn::IfThenElse(upper, hn::OddEven(alpha(3), alpha(2)), hn::OddEven(alpha(1), alpha(0))));
      inverses[0] = hn::Broadcast<0>(all);
      inverses[1] = hn::Broadcast<1>(all);
      inverses[2] = hn::Broadcast<2>(all);
      inverses[3] = hn::Broadcast<3>(all);
      return;
    }
#endif
    for (int i = 0; i < kChannels; ++i) inverses[i] = inverse(alpha(i));
  }

  // `first` is the group's first pixel in the row.
  template <bool kPlain>
  static HWY_INLINE void finish(const float* in, float* out, Coord first, Coord row,
                                const FinishOptions& options) {
    [[maybe_unused]] Vectors inverses;
    if constexpr (kAlpha) invert_alphas(in, inverses);
#pragma GCC unroll 5
    for (Coord at = 0; at < kSamples; at += kLanes) {
      const Coord sample = (first * kChannels) + at;
      const Vector weighted = load(in + at);
      Vector value = weighted;
      if (!kPlain && options.column_scale != nullptr) {
        value = hn::Mul(
            value, hn::Mul(load(options.column_scale + sample), splat(options.row_scale[row])));
      }
      auto untouched = is_alpha(at);
      if constexpr (kAlpha) {
        // This is the inverse of the alpha before rescaling, so the scale cancels.
        const Vector inverse = inverses[at / kLanes];
        value = merged(at, value, bounded(hn::Mul(weighted, inverse)));
        if (!kPlain && options.original.data != nullptr) {
          untouched = hn::Or(untouched, hn::Eq(inverse, splat(0)));
        }
      }
      value = snapped_to_one(value);
      if (!kPlain && options.dither) {
        const auto x = hn::Add(hn::LoadU(Words(), &kLanesOf.pixel[at]),
                               hn::Set(Words(), static_cast<std::uint32_t>(options.x + first)));
        const Vector noise = noise_at(x, static_cast<std::uint32_t>(options.y + row));
        value = hn::IfThenElse(untouched, value, dithered(value, noise, options.light));
      }
      if (!kPlain && options.original.data != nullptr) {
        value =
            hn::IfThenElse(untouched, finite_or_zero(load(options.original[row] + sample)), value);
      }
      store(value, out + at);
    }
  }

  // Leftover pixels go through the same code, by way of a whole group.
  template <typename Convert>
  static HWY_INLINE void for_row(const float* in, float* out, Coord pixels,
                                 const Convert& convert) {
    Coord first = 0;
    for (; first + kLanes <= pixels; first += kLanes) {
      convert(in + (first * kChannels), out + (first * kChannels), first);
    }
    if (first == pixels) return;
    const std::size_t bytes = (pixels - first) * kChannels * sizeof(float);
    Samples padded_in{};
    Samples padded_out;
    std::memcpy(padded_in.data(), in + (first * kChannels), bytes);
    convert(padded_in.data(), padded_out.data(), first);
    std::memcpy(out + (first * kChannels), padded_out.data(), bytes);
  }

  static void weigh_rows(Rows<const float> in, Rows<float> out, Coord pixels, Coord height) {
    const Prefetcher ahead(in, pixels * kChannels);
    for (Coord row = 0; row < height; ++row) {
      for_row(in[row], out[row], pixels, [ahead](const float* from, float* to, Coord) HWY_ATTR {
        ahead.at<kSamples>(from);
        weigh(from, to);
      });
    }
  }

  template <bool kPlain>
  static void finish_rows(Rows<const float> in, Rows<float> out, Coord pixels, Coord height,
                          const FinishOptions& options) {
    const Prefetcher ahead(out, pixels * kChannels);
    for (Coord row = 0; row < height; ++row) {
      for_row(in[row], out[row], pixels, [&](const float* from, float* to, Coord first) HWY_ATTR {
        ahead.at<kSamples>(to);
        finish<kPlain>(from, to, first, row, options);
      });
    }
  }
};

template <typename Visit>
HWY_INLINE void with_group(Layout layout, const Visit& visit) {
  switch (layout.colors) {
    case 1:
      return layout.alpha ? visit(Group<2, true>()) : visit(Group<1, false>());
    case 2:  // grey and alpha, weighted by a selection
      return visit(Group<3, true>());
    case 3:
      return layout.alpha ? visit(Group<4, true>()) : visit(Group<3, false>());
    default:
      return layout.alpha ? visit(Group<5, true>()) : visit(Group<4, false>());
  }
}

inline void weigh(Layout layout, Rows<const float> in, Rows<float> out, Coord pixels,
                  Coord height) {
  if (!layout.alpha) return Group<1, false>::weigh_rows(in, out, pixels * layout.colors, height);
  with_group(layout,
             [&](auto group) HWY_ATTR { decltype(group)::weigh_rows(in, out, pixels, height); });
}

inline void zero_bad_samples(Rows<float> rows, Coord samples, Coord height) {
  for (Coord row = 0; row < height; ++row) {
    Group<1, false>::for_row(rows[row], rows[row], samples,
                             [](const float* from, float* to, Coord)
                                 HWY_ATTR { store(finite_or_zero(load(from)), to); });
  }
}

inline void finish(Layout layout, Rows<const float> in, Rows<float> out, Coord pixels, Coord height,
                   const FinishOptions& options) {
  const bool plain =
      options.column_scale == nullptr && options.original.data == nullptr && !options.dither;
  with_group(layout, [&](auto group) HWY_ATTR {
    using Loops = decltype(group);
    const auto loop =
        plain ? Loops::template finish_rows<true> : Loops::template finish_rows<false>;
    loop(in, out, pixels, height, options);
  });
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
