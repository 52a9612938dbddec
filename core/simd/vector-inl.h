// What all loops share. Highway includes this file once for each target.
#if defined(INCGAUSS_VECTOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef INCGAUSS_VECTOR_INL_H
#undef INCGAUSS_VECTOR_INL_H
#else
#define INCGAUSS_VECTOR_INL_H
#endif

#include <hwy/highway.h>

#include "core/simd/simd.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::ScalableTag<float>;
using Ints = hn::RebindToSigned<Floats>;
using Vector = hn::Vec<Floats>;
constexpr Coord kLanes = hn::MaxLanes(Floats());
static_assert(kLanes <= kWidestVector);

HWY_INLINE Vector load(const float* from) { return hn::LoadU(Floats(), from); }
HWY_INLINE void store(Vector value, float* to) { hn::StoreU(value, Floats(), to); }
HWY_INLINE Vector splat(float value) { return hn::Set(Floats(), value); }

// Inputs a fixed distance apart.
struct Strided {
  const float* origin;
  Coord stride;
  HWY_INLINE Vector operator()(Coord index) const { return load(origin + (index * stride)); }
};

// Four outputs at once hide the latency of the multiply-add, and fit 16 registers.
struct Quad {
  Vector v0, v1, v2, v3;

  static HWY_INLINE Quad zero() { return {splat(0), splat(0), splat(0), splat(0)}; }

  template <typename Fetch>
  static HWY_INLINE Quad fetch(const Fetch& at, Coord first) {
    return {at(first), at(first + 1), at(first + 2), at(first + 3)};
  }

  [[nodiscard]] HWY_INLINE Quad plus(const Quad& other) const {
    return {hn::Add(v0, other.v0), hn::Add(v1, other.v1), hn::Add(v2, other.v2),
            hn::Add(v3, other.v3)};
  }

  HWY_INLINE void add_scaled(Vector weight, const Quad& terms) {
    v0 = hn::MulAdd(weight, terms.v0, v0);
    v1 = hn::MulAdd(weight, terms.v1, v1);
    v2 = hn::MulAdd(weight, terms.v2, v2);
    v3 = hn::MulAdd(weight, terms.v3, v3);
  }

  HWY_INLINE void store_to(float* first, Coord stride) const {
    store(v0, first);
    store(v1, first + stride);
    store(v2, first + (2 * stride));
    store(v3, first + (3 * stride));
  }
};

#if HWY_TARGET != HWY_SCALAR

// Four floats from each of the places that lie `stride` apart.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> load_fours(Tag tag, const float* from, [[maybe_unused]] Coord stride) {
  if constexpr (hn::MaxLanes(Tag()) == 4) {
    return hn::LoadU(tag, from);
  } else {
    const hn::Half<Tag> half;
    const float* upper = from + (Coord{hn::MaxLanes(half)} / 4 * stride);
    return hn::Combine(tag, load_fours(half, upper, stride), load_fours(half, from, stride));
  }
}

#endif

// Makes a row of `to` from each of the columns of kLanes rows. Rounds `columns` up to four.
HWY_INLINE void transpose(Rows<const float> from, Rows<float> to, Coord columns) {
#if HWY_TARGET == HWY_SCALAR
  for (Coord x = 0; x < columns; ++x) to[x][0] = from[0][x];
#else
  const Floats tag;
  for (Coord x = 0; x < columns; x += 4) {
    const auto rows = [&](Coord first) HWY_ATTR {
      return load_fours(tag, from.data + (first * from.stride) + x, 4 * from.stride);
    };
    const Quad in = Quad::fetch(rows, 0);
    const Quad mixed{hn::InterleaveLower(tag, in.v0, in.v2), hn::InterleaveLower(tag, in.v1, in.v3),
                     hn::InterleaveUpper(tag, in.v0, in.v2),
                     hn::InterleaveUpper(tag, in.v1, in.v3)};
    const Quad out{
        hn::InterleaveLower(tag, mixed.v0, mixed.v1), hn::InterleaveUpper(tag, mixed.v0, mixed.v1),
        hn::InterleaveLower(tag, mixed.v2, mixed.v3), hn::InterleaveUpper(tag, mixed.v2, mixed.v3)};
    out.store_to(to.data + (x * to.stride), to.stride);
  }
#endif
}

// From kLanes rows to one vector for each of their samples, and back.
HWY_NOINLINE inline void turn(Rows<const float> rows, float* turned, Coord samples) {
  transpose(rows, {turned, kLanes}, samples);
}

HWY_NOINLINE inline void turn_back(const float* turned, Rows<float> rows, Coord samples) {
  for (Coord x = 0; x < samples; x += kLanes) {
    transpose({turned + (x * kLanes), kLanes}, {rows.data + x, rows.stride}, kLanes);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
