// Between a row of samples and a row of knots: see knot_taps.h.
#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// A vector holds one sample's window, or a part of it.
using WindowLanes = hn::CappedTag<float, kWindow>;
using WindowPart = hn::Vec<WindowLanes>;
constexpr Coord kPartOfWindow = hn::MaxLanes(WindowLanes());

#if HWY_TARGET == HWY_SCALAR

HWY_INLINE void turn_four(Rows<const float> rows, Rows<float> windows) {
  for (int i = 0; i < 4; ++i) windows[i][0] = rows[0][i];
}

HWY_INLINE void turn_four_back(const WindowPart (&windows)[4], Rows<float> rows) {
  for (int i = 0; i < 4; ++i) rows[0][i] = hn::GetLane(windows[i]);
}

#else

// From four samples in each of kPartOfWindow rows, to their windows.
HWY_INLINE void turn_four(Rows<const float> rows, Rows<float> windows) {
  const WindowLanes tag;
  WindowPart four[4];
  INCGAUSS_UNROLLED for (int i = 0; i < 4; ++i) four[i] = load_fours(tag, rows[i], 4 * rows.stride);
  transpose_fours(tag, four);
  INCGAUSS_UNROLLED for (int i = 0; i < 4; ++i) hn::StoreU(four[i], tag, windows[i]);
}

template <typename Tag>
HWY_INLINE void store_fours(hn::Vec<Tag> fours, Tag tag, float* to, [[maybe_unused]] Coord stride) {
  if constexpr (hn::MaxLanes(Tag()) == 4) {
    hn::StoreU(fours, tag, to);
  } else {
    const hn::Half<Tag> half;
    hn::StoreU(hn::LowerHalf(half, fours), half, to);
    hn::StoreU(hn::UpperHalf(half, fours), half, to + stride);
  }
}

HWY_INLINE void turn_four_back(WindowPart (&windows)[4], Rows<float> rows) {
  const WindowLanes tag;
  transpose_fours(tag, windows);
  INCGAUSS_UNROLLED for (int i = 0; i < 4; ++i)
      store_fours(windows[i], tag, rows[i], 4 * rows.stride);
}

#endif

inline void add_to_knots(Rows<const float> windows, const float* starts, Coord samples,
                         std::span<const KnotTaps> taps, Rows<float> knots, float* turned) {
  const WindowLanes tag;
  for (Coord x = 0; x < samples; x += 4) {
    INCGAUSS_UNROLLED for (Coord part = 0; part < kWindow; part += kPartOfWindow)
        turn_four(windows.from(part, x), {turned + (x * kWindow) + part, kWindow});
  }
  for (const KnotTaps& own : taps) {
    const float* window = turned + (own.sample * kWindow);
    const Rows<float> to = knots.from(own.first_knot, static_cast<Coord>(starts[own.sample]));
    INCGAUSS_UNROLLED for (Coord part = 0; part < kWindow; part += kPartOfWindow) {
      const WindowPart values = hn::LoadU(tag, window + part);
      WindowPart sums[KnotTaps::kKnots];
      INCGAUSS_UNROLLED for (int i = 0; i < KnotTaps::kKnots; ++i) sums[i] =
          hn::MulAdd(hn::Set(tag, own.weights[i]), values, hn::LoadU(tag, to[i] + part));
      INCGAUSS_UNROLLED for (int i = 0; i < KnotTaps::kKnots; ++i)
          hn::StoreU(sums[i], tag, to[i] + part);
    }
  }
}

inline void take_from_knots(Rows<const float> knots, const float* starts,
                            std::span<const KnotTaps> taps, Rows<float> windows) {
  const WindowLanes tag;
  const KnotTaps* next = taps.data();
  for (Coord x = 0; x < std::ssize(taps); x += 4, next += 4) {
    INCGAUSS_UNROLLED for (Coord part = 0; part < kWindow; part += kPartOfWindow) {
      WindowPart four[4];
      INCGAUSS_UNROLLED for (int j = 0; j < 4; ++j) {
        const KnotTaps& own = next[j];
        const Rows<const float> from =
            knots.from(own.first_knot, static_cast<Coord>(starts[own.sample]) + part);
        four[j] = hn::Mul(hn::Set(tag, own.weights[0]), hn::LoadU(tag, from[0]));
        INCGAUSS_UNROLLED for (const int i : {3, 1, 2}) four[j] =
            hn::MulAdd(hn::Set(tag, own.weights[i]), hn::LoadU(tag, from[i]), four[j]);
      }
      turn_four_back(four, windows.from(part, x));
    }
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
