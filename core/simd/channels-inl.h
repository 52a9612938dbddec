// Between pixels and a plane for each channel.
#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

template <int kChannels>
void separate_row(const float* in, float* const* out, Coord pixels) {
  for (Coord x = 0; x < pixels; x += kLanes, in += kChannels * kLanes) {
    Quad own = Quad::zero();
    auto& v = own.v;
    if constexpr (kChannels == 1) v[0] = load(in);
    if constexpr (kChannels == 2) hn::LoadInterleaved2(Floats(), in, v[0], v[1]);
    if constexpr (kChannels == 3) hn::LoadInterleaved3(Floats(), in, v[0], v[1], v[2]);
    if constexpr (kChannels == 4) hn::LoadInterleaved4(Floats(), in, v[0], v[1], v[2], v[3]);
    INCGAUSS_UNROLLED for (int c = 0; c < kChannels; ++c) store(v[c], out[c] + x);
  }
}

template <int kChannels>
void interleave_row(float* const* in, float* out, Coord pixels) {
  for (Coord x = 0; x < pixels; x += kLanes, out += kChannels * kLanes) {
    const auto own = Bundle<kChannels>::fetch([&](Coord c) HWY_ATTR { return load(in[c] + x); }, 0);
    const auto& v = own.v;
    if constexpr (kChannels == 1) store(v[0], out);
    if constexpr (kChannels == 2) hn::StoreInterleaved2(v[0], v[1], Floats(), out);
    if constexpr (kChannels == 3) hn::StoreInterleaved3(v[0], v[1], v[2], Floats(), out);
    if constexpr (kChannels == 4) hn::StoreInterleaved4(v[0], v[1], v[2], v[3], Floats(), out);
  }
}

inline void separate(Rows<const float> in, std::span<const Rows<float>> out, Coord pixels,
                     Coord height) {
  constexpr std::array kRows{separate_row<1>, separate_row<2>, separate_row<3>, separate_row<4>};
  for (Coord y = 0; y < height; ++y) {
    float* rows[kRows.size()] = {};
    for (std::size_t c = 0; c < out.size(); ++c) rows[c] = out[c][y];
    kRows[out.size() - 1](in[y], rows, pixels);
  }
}

inline void interleave(std::span<const Rows<float>> in, Rows<float> out, Coord pixels,
                       Coord height) {
  constexpr std::array kRows{interleave_row<1>, interleave_row<2>, interleave_row<3>,
                             interleave_row<4>};
  for (Coord y = 0; y < height; ++y) {
    float* rows[kRows.size()] = {};
    for (std::size_t c = 0; c < in.size(); ++c) rows[c] = in[c][y];
    kRows[in.size() - 1](rows, out[y], pixels);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
