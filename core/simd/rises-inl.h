// Stamping discs.
#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

inline void add_rises(std::span<const Rise> rises, Coord left, Coord top, Coord width,
                      const RiseSum& level, RiseSum* sums) {
  const hn::CappedTag<double, std::tuple_size_v<RiseSum>> doubles;
  const Coord start = top * kSumsOfRow;
  for (std::size_t c = 0; c < level.size(); c += hn::Lanes(doubles)) {
    const auto own = hn::LoadU(doubles, &level[c]);
    for (const Rise& rise : rises) {
      const Coord x = std::min(std::max<Coord>(left + rise.x, 0), width);
      double* sum = &sums[start + rise.row_start + x][c];
      hn::StoreU(hn::MulAdd(own, hn::Set(doubles, rise.by), hn::LoadU(doubles, sum)), doubles, sum);
    }
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
