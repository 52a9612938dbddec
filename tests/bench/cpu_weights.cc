#include "tests/bench/cpu_weights.h"

#include "core/recurrence.h"
#include "core/simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/bench/cpu_weights.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/simd/convolve-inl.h"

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
void incgauss::bench::convolve_columns_from(opencl::WeightSource source, const Kernel& kernel,
                                            const float* const* in, Rows<float> out, Coord samples,
                                            Coord height) {
  const std::string_view name = default_simd().name;
  decltype(&HWY_STATIC_DISPATCH(convolve_from)) loop = &HWY_STATIC_DISPATCH(convolve_from);
  if (name == "AVX-512") loop = HWY_CHOOSE_AVX3(convolve_from);
  if (name == "AVX2") loop = HWY_CHOOSE_AVX2(convolve_from);
  if (name == "SSE4") loop = HWY_CHOOSE_SSE4(convolve_from);
  loop(source, kernel, in, out, samples, height);
}
#endif
