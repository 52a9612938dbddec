#include "tests/bench/cpu_weights.h"

#include "core/base/recurrence.h"
#include "core/simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/bench/cpu_weights.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/simd/convolve-inl.h"
#include "core/simd/gather-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {
namespace {

// The loop goes inwards, which is the recurrence run from tap -radius up.
struct IncrementalWeights {
  QuotientsMinusOne state;
  HWY_INLINE Vector operator()(Coord /*tap*/) {
    const float weight = state.value;
    state.advance();
    return splat(weight);
  }
};

struct ExpWeights {
  float centre;
  float rate;
  HWY_INLINE Vector operator()(Coord tap) const {
    return splat(centre * std::exp(rate * static_cast<float>(tap * tap)));
  }
};

struct ExpGaussians {
  HWY_INLINE ExpGaussians(Vector first_offset, Vector own_rate)
      : offset(first_offset), rate(own_rate) {}

  HWY_INLINE Vector next() {
    const Vector weight = hn::Exp(Floats(), hn::Mul(rate, hn::Mul(offset, offset)));
    offset = hn::Add(offset, splat(1));
    return weight;
  }

  Vector offset, rate;
};

void gather_by_exp(const GatherBlock& block, Coord row, const float* sigmas, float* out) {
  gather_with<ExpGaussians>(block, row, sigmas, out);
}

void convolve_from(opencl::WeightSource source, const Kernel& kernel, const float* const* in,
                   Rows<float> out, Coord samples, Coord height) {
  const float centre = kernel.float_weights().front();
  const int radius = kernel.radius();
  if (source == opencl::WeightSource::kTable) {
    convolve_columns(in, 0, out, samples, height, kernel.float_weights());
  } else if (source == opencl::WeightSource::kIncremental) {
    const IncrementalWeights weights{QuotientsMinusOne::seed(kernel.sigma(), centre, -radius)};
    convolve_columns_with(in, 0, out, samples, height, centre, weights, radius);
  } else {
    const ExpWeights weights{centre, static_cast<float>(-0.5 / (kernel.sigma() * kernel.sigma()))};
    convolve_columns_with(in, 0, out, samples, height, centre, weights, radius);
  }
}

}  // namespace
}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace incgauss::bench {

#define INCGAUSS_FOR(set, function)                               \
  (std::string_view(set) == "AVX-512" ? HWY_CHOOSE_AVX3(function) \
   : std::string_view(set) == "AVX2"  ? HWY_CHOOSE_AVX2(function) \
   : std::string_view(set) == "SSE4"  ? HWY_CHOOSE_SSE4(function) \
                                      : &HWY_STATIC_DISPATCH(function))

void convolve_columns_from(opencl::WeightSource source, const Kernel& kernel,
                           const float* const* in, Rows<float> out, Coord samples, Coord height) {
  INCGAUSS_FOR(default_simd().name, convolve_from)(source, kernel, in, out, samples, height);
}

Simd with_exp_per_tap(Simd loops) {
  loops.gather = INCGAUSS_FOR(loops.name, gather_by_exp);
  return loops;
}

}  // namespace incgauss::bench
#endif
