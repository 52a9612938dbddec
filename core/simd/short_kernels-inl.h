// Tap loops that are unrolled for each radius.
#include "core/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Inputs at one offset in a list of rows.
struct InRows {
  const float* const* rows;
  Coord offset;
  HWY_INLINE Vector operator()(Coord index) const { return load(rows[index] + offset); }
};

struct TableWeights {
  const float* origin;
  HWY_INLINE Vector operator()(Coord tap) const { return splat(origin[tap]); }
};

// As many neighbouring outputs as fit the registers, together with their inputs on both sides.
constexpr int kNeighbours = kLanes == 16 ? 8 : 4;
static_assert(kRowGroup % kNeighbours == 0);

// With few taps, sliding costs more than the sums. These are the same sums, from inputs that are
// loaded only once.
template <int kRadius>
void convolve_short_columns(const float* const* in, Coord offset, Rows<float> out, Coord samples,
                            Coord height, const float* weights) {
  const auto weight = Bundle<kRadius + 1>::fetch(TableWeights{weights}, 0);
  constexpr int kOutputs = kRadius <= 4 ? kRowGroup : kNeighbours;
  for (Coord x = 0; x < samples; x += kLanes) {
    for (Coord y = 0; y < height; y += kOutputs) {
      const InRows input{in + y - kRadius, offset + x};
      Vector line[kOutputs + (2 * kRadius)];
      INCGAUSS_FULLY_UNROLLED for (int i = 0; i < 2 * kRadius; ++i) line[i] = input(i);
      INCGAUSS_UNROLLED for (int j = 0; j < kOutputs; ++j) {
        line[j + (2 * kRadius)] = input(j + (2 * kRadius));
        const Vector* centre = &line[kRadius + j];
        Vector sum = splat(0);
        INCGAUSS_UNROLLED for (int tap = kRadius; tap > 0; --tap) sum =
            hn::MulAdd(weight.v[tap], hn::Add(centre[-tap], centre[tap]), sum);
        store(hn::MulAdd(weight.v[0], *centre, sum), out[y + j] + x);
      }
    }
  }
}

template <int kRadius>
void convolve_short_rows(Rows<const float> in, Rows<float> out, Coord samples, Coord height,
                         Coord channels, const float* weights) {
  const auto weight = Bundle<kRadius + 1>::fetch(TableWeights{weights}, 0);
  for (Coord y = 0; y < height; ++y) {
    for (Coord x = 0; x < samples; x += 4 * kLanes) {
      const auto at = [&](int tap) HWY_ATTR {
        return Quad::fetch(Spaced<kLanes>{in[y] + x + ((kRadius + tap) * channels)}, 0);
      };
      Quad sums = Quad::zero();
      INCGAUSS_UNROLLED for (int tap = kRadius; tap > 0; --tap)
          sums.add_scaled(weight.v[tap], at(-tap).plus(at(tap)));
      sums.add_scaled(weight.v[0], at(0));
      sums.store_to(out[y] + x, kLanes);
    }
  }
}

template <int... kRadii>
constexpr auto short_loops(std::integer_sequence<int, kRadii...> /*radii*/) {
  return std::array{std::pair{&convolve_short_columns<kRadii>, &convolve_short_rows<kRadii>}...};
}

// For each radius, the loops of the columns and of the rows.
constexpr auto kShortLoops = short_loops(std::make_integer_sequence<int, kLongestShort + 1>());

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
