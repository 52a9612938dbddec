// What all vector loops share.
//
// Highway reads each -inl.h file once for each instruction set, so "#pragma once" cannot guard
// them. The few that several files include have Highway's guard, which opens again for each set.
//
// A loop along a row is often done as a loop down columns. For that, kLanes rows are "turned":
// transposed, so that one vector holds the same sample of all of them.
#if defined(INCGAUSS_VECTOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef INCGAUSS_VECTOR_INL_H
#undef INCGAUSS_VECTOR_INL_H
#else
#define INCGAUSS_VECTOR_INL_H
#endif

#include <hwy/highway.h>

#include "core/simd/simd.h"

#define INCGAUSS_UNROLLED _Pragma("GCC unroll 8")
#define INCGAUSS_FULLY_UNROLLED _Pragma("GCC unroll 32")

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

// Keeps independent sums interleaved. Compilers would finish one before they begin the next, and so
// wait for each multiplication.
HWY_INLINE void keep_in_order([[maybe_unused]] Vector& value) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
  asm volatile("" : "+v"(value.raw));
#endif
}

// The host's rows are too short for the CPU's own prefetching. So this fetches what lies past them,
// which is most often where the next call begins.
class Prefetcher {
 public:
  template <typename Sample>
  HWY_INLINE Prefetcher(Rows<Sample> rows, Coord samples)
      : ahead_(rows.stride * Coord{sizeof(Sample)} *
               ceil_div(kBytesAhead, HWY_MAX(1, samples) * Coord{sizeof(Sample)})) {}

  template <Coord kSamples, typename Sample>
  HWY_INLINE void at(const Sample* samples) const {
    INCGAUSS_UNROLLED for (std::size_t byte = 0; byte < kSamples * sizeof(Sample);
                           byte += kLineBytes) {
      // It cannot fault, so it may run on past the array, where a pointer must not go.
      // NOLINTNEXTLINE(performance-no-int-to-ptr)
      __builtin_prefetch(
          reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(samples) + ahead_ + byte));
    }
  }

 private:
  static constexpr Coord kBytesAhead = 2048;
  std::uintptr_t ahead_;
};

// Inputs a fixed distance apart.
struct Strided {
  const float* origin;
  Coord stride;
  HWY_INLINE Vector operator()(Coord index) const { return load(origin + (index * stride)); }
};

// The same for a distance that is known, which spares the loops a register for each input.
template <Coord kStride>
struct Spaced {
  const float* origin;
  HWY_INLINE Vector operator()(Coord index) const { return load(origin + (index * kStride)); }
};

// Several outputs at once hide the latency of the multiply-add.
template <int kCount>
struct Bundle {
  Vector v[kCount];  // not std::array, whose functions are compiled for another target

  // In one go, since a default constructor would be compiled for another target too.
  template <typename Fetch, int... kIndices>
  static HWY_INLINE Bundle fetch(const Fetch& at, Coord first,
                                 std::integer_sequence<int, kIndices...> /*indices*/) {
    return {{at(first + kIndices)...}};
  }

  template <typename Fetch>
  static HWY_INLINE Bundle fetch(const Fetch& at, Coord first) {
    return fetch(at, first, std::make_integer_sequence<int, kCount>());
  }

  static HWY_INLINE Bundle zero() {
    return fetch([](Coord) HWY_ATTR { return splat(0); }, 0);
  }

  template <typename Function>
  [[nodiscard]] HWY_INLINE Bundle each(const Function& function) const {
    return fetch([&](Coord i) HWY_ATTR { return function(v[i]); }, 0);
  }

  [[nodiscard]] HWY_INLINE Bundle plus(const Bundle& other) const {
    return fetch([&](Coord i) HWY_ATTR { return hn::Add(v[i], other.v[i]); }, 0);
  }

  HWY_INLINE void add_scaled(Vector weight, const Bundle& terms) {
    INCGAUSS_UNROLLED for (int i = 0; i < kCount; ++i) v[i] = hn::MulAdd(weight, terms.v[i], v[i]);
  }

  HWY_INLINE void store_to(float* first, Coord stride) const {
    INCGAUSS_UNROLLED for (int i = 0; i < kCount; ++i) store(v[i], first + (i * stride));
  }
};

using Quad = Bundle<4>;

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

// Within each group of four lanes, vector i gets lane i of all four.
template <typename Tag>
HWY_INLINE void transpose_fours(Tag tag, hn::Vec<Tag> (&v)[4]) {
  const hn::Vec<Tag> mixed[4]{
      hn::InterleaveLower(tag, v[0], v[2]), hn::InterleaveLower(tag, v[1], v[3]),
      hn::InterleaveUpper(tag, v[0], v[2]), hn::InterleaveUpper(tag, v[1], v[3])};
  v[0] = hn::InterleaveLower(tag, mixed[0], mixed[1]);
  v[1] = hn::InterleaveUpper(tag, mixed[0], mixed[1]);
  v[2] = hn::InterleaveLower(tag, mixed[2], mixed[3]);
  v[3] = hn::InterleaveUpper(tag, mixed[2], mixed[3]);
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
    Quad out = Quad::fetch(rows, 0);
    transpose_fours(tag, out.v);
    out.store_to(to.data + (x * to.stride), to.stride);
  }
#endif
}

// From kLanes rows of a plane to one vector for each of their samples, and back. It begins up to
// three samples early, so that no load straddles cache lines, and returns where the first one is.
HWY_NOINLINE inline const float* turn(Rows<const float> rows, float* turned, Coord samples) {
  const auto early =
      static_cast<Coord>(reinterpret_cast<std::uintptr_t>(rows.data) / sizeof(float) % 4);
  transpose(rows.from(0, -early), {turned, kLanes}, samples + early);
  return turned + (early * kLanes);
}

HWY_NOINLINE inline void turn_back(const float* turned, Rows<float> rows, Coord samples) {
  for (Coord x = 0; x < samples; x += kLanes) {
    transpose({turned + (x * kLanes), kLanes}, {rows.data + x, rows.stride}, kLanes);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
