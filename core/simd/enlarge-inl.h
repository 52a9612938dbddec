// Enlarging.
#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Outputs lie closer than their inputs. So if a vector holds a pixel, one load holds a tap's inputs
// for all lanes, and the rows need no turning.
inline void enlarge_rows(Rows<const float> in, Rows<float> out, Coord height,
                         const SampleTaps& taps) {
  const Coord channels = taps.channels;
  for (Coord x = 0; x < std::ssize(taps.first); x += kLanes) {
    const auto firsts = hn::LoadU(Ints(), &taps.first[x]);
    const auto lowest = hn::MinOfLanes(Ints(), firsts);
    const auto lanes = hn::Sub(firsts, lowest);
    const auto order = hn::IndicesFromVec(Floats(), lanes);
    const Quad weight = Quad::fetch([&](Coord i) HWY_ATTR { return load(&taps.weights[i][x]); }, 0);
    const float* from = in.data + hn::GetLane(lowest);
    const auto enlarge = [&](const auto& pick) HWY_ATTR __attribute__((always_inline)) {
      for (Coord y = 0; y < height; ++y) {
        const float* row = from + (y * in.stride);
        Vector sum = hn::Mul(weight.v[0], pick(row));
        INCGAUSS_UNROLLED for (const int tap : {3, 1, 2}) sum =
            hn::MulAdd(weight.v[tap], pick(row + (tap * channels)), sum);
        store(sum, out.data + (y * out.stride) + x);
      }
    };
#if HWY_TARGET == HWY_AVX2  // where AMD's CPUs are slow to move lanes between the halves
    if (hn::AllTrue(Ints(), hn::Lt(lanes, hn::Set(Ints(), 4)))) {
      enlarge([&](const float* own) HWY_ATTR {
        return Vector{_mm256_permutevar_ps(hn::LoadDup128(Floats(), own).raw, lanes.raw)};
      });
      continue;
    }
#endif
    enlarge([&](const float* own) HWY_ATTR {
      return kLanes < kMaxChannels && kLanes < channels ? hn::GatherIndex(Floats(), own, lanes)
                                                        : hn::TableLookupLanes(load(own), order);
    });
  }
}

inline void enlarge_columns(Rows<const float> ring, Coord ring_height, Rows<float> out,
                            Coord samples, std::span<const Taps::Output> outputs,
                            const float* weights) {
  for (const Taps::Output& output : outputs) {
    const auto row = [&](int index) {
      return ring[(output.first + HWY_MIN(index, output.count - 1)) & (ring_height - 1)];
    };
    const std::array in{row(0), row(1), row(2), row(3)};
    const Quad weight = Quad::fetch(
        [&](Coord i)
            HWY_ATTR { return splat(i < output.count ? weights[output.first_weight + i] : 0); },
        0);
    for (Coord x = 0; x < samples; x += 4 * kLanes) {
      Quad sums = Quad::zero();
      INCGAUSS_UNROLLED for (const int i : {0, 3, 1, 2})
          sums.add_scaled(weight.v[i], Quad::fetch(Spaced<kLanes>{in[i] + x}, 0));
      sums.store_to(out.data + x, kLanes);
    }
    out.data += out.stride;
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
