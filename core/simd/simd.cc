#include "core/simd/simd.h"

#include <cstdlib>
#include <vector>

#include "core/base/platform.h"
#include "core/base/text.h"
#include "core/simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/simd/simd.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/simd/channels-inl.h"
#include "core/simd/codec-inl.h"
#include "core/simd/convolve-inl.h"
#include "core/simd/enlarge-inl.h"
#include "core/simd/gather-inl.h"
#include "core/simd/hats-inl.h"
#include "core/simd/range-inl.h"
#include "core/simd/resample-inl.h"
#include "core/simd/rises-inl.h"
#include "core/simd/windows-inl.h"

namespace incgauss::HWY_NAMESPACE {

extern const Simd::FormulaLoop kFormulaLoops[];  // in formulas.cc

namespace {

const Simd kLoops{HWY_TARGET == HWY_AVX3 ? "AVX-512" : hwy::TargetName(HWY_TARGET),
                  kLanes,
                  decode,
                  encode,
                  weigh,
                  zero_bad_samples,
                  finish,
                  convolve_rows,
                  convolve_columns,
                  hat_rows,
                  hat_columns,
                  resample_rows,
                  shrink_and_convolve_rows,
                  resample_columns,
                  add,
                  enlarge_rows,
                  enlarge_columns,
                  add_to_knots,
                  take_from_knots,
                  range,
                  least_magnitude,
                  separate,
                  interleave,
                  add_rises,
                  white_noise,
                  gather,
                  kFormulaLoops};

}  // namespace
}  // namespace incgauss::HWY_NAMESPACE

#if HWY_ONCE
namespace incgauss {
namespace {

// Highway's own dispatch lives in its shared library, whose target numbers differ between releases.
// Asking the CPU directly lets one binary load on every distribution.
std::vector<const Simd*> detect() {
  std::vector<const Simd*> sets;
  const auto offer = [&](const Simd* loops, bool supported) {
    if (loops != nullptr && supported) sets.push_back(loops);
  };
  const X86Features cpu = x86_features();
  offer(HWY_CHOOSE_AVX3(kLoops), cpu.avx512);
  offer(HWY_CHOOSE_AVX2(kLoops), cpu.avx2);
  offer(HWY_CHOOSE_SSE4(kLoops), cpu.sse4);
  offer(&HWY_STATIC_DISPATCH(kLoops), true);
  return sets;
}

}  // namespace

std::span<const Simd* const> supported_simd() {
  static const std::vector<const Simd*> kSets = detect();
  return kSets;
}

const Simd& default_simd() {
  if (const char* wanted = std::getenv("INCGAUSS_SIMD")) {
    for (const Simd* set : supported_simd()) {
      if (contains_ignoring_case(set->name, wanted)) return *set;
    }
  }
  return *supported_simd().front();
}

}  // namespace incgauss
#endif
