// The loops of HatKernel.
#include "core/simd/convolve-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Output i is kBoxScale times the sum of inputs i to i + width - 1. That is the end of one block of
// `width` inputs and the start of the next, so nothing is subtracted, and a bright pixel leaves no
// trace. The blocks lie on the image, not the chunk: `start` is the first input's coordinate.
HWY_INLINE void box(const Strided& in, float* out, Coord count, Coord width, Coord start) {
  const Vector scale = splat(HatKernel::kBoxScale);
  for (Coord block = -floor_mod(start, width); block < count; block += width) {
    const Coord first = HWY_MAX(0, block);
    Vector sum = splat(0);
    for (Coord i = block + width - 1; i >= first; --i) {
      sum = hn::MulAdd(scale, in(i), sum);
      store(sum, out + (i * kLanes));
    }
    sum = splat(0);
    for (Coord i = block + 1; i < HWY_MIN(count, block + width); ++i) {
      sum = hn::MulAdd(scale, in(i + width - 1), sum);
      if (i >= first) store(hn::Add(sum, load(out + (i * kLanes))), out + (i * kLanes));
    }
  }
}

// The taps `first` to `last`, `apart` floats each, for four outputs that lie `gap` floats apart and
// share no inputs. `weights` starts at the first.
HWY_INLINE Quad taps_one_by_one(const float* centre, Coord apart, Coord gap, const float* weights,
                                Coord first, Coord last) {
  Quad sum = Quad::zero();
  for (Coord tap = last; tap >= first;) {
    Quad partial = Quad::zero();
    for (const Coord stop = HWY_MAX(first - 1, tap - kTapsPerPartialSum); tap > stop; --tap) {
      const Quad before = Quad::fetch(Strided{centre - (tap * apart), gap}, 0);
      const Quad after = Quad::fetch(Strided{centre + (tap * apart), gap}, 0);
      partial.add_scaled(splat(weights[tap - first]), before.plus(after));
    }
    sum = sum.plus(partial);
  }
  return sum;
}

struct SameWeight {
  float weight;
  HWY_INLINE Vector operator()(Coord /*tap*/) const { return splat(weight); }
};

inline void hat_columns(Rows<const float> in, Rows<float> out, Coord samples, Span centres,
                        const HatKernel& kernel, float* boxes) {
  const Coord width = kernel.width();
  const Coord knots = kernel.knots();
  const Coord inner = knots * width;
  const Coord length = centres.size() + (2 * inner);
  const Coord apart = width * kLanes;
  float* const hats = boxes + ((length + HatKernel::kOverrun) * kLanes);
  for (Coord x = 0; x < samples; x += kLanes) {
    const float* line = in[kernel.radius()] + x;
    if (knots > 0) {
      const Coord start = centres.begin - inner;
      box({line - (inner * in.stride), in.stride}, boxes, length - width + 1, width, start);
      box({boxes + kLanes, kLanes}, hats, length - (2 * width), width, start + 1);
    }
    // Outputs that lie a hat's width apart share their boxes and hats.
    for (Coord group = 0; group < centres.size(); group += 4 * width) {
      for (Coord i = group; i < HWY_MIN(group + width, centres.size()); ++i) {
        const float* centre = line + (i * in.stride);
        Quad sum = taps_one_by_one(centre, in.stride, width * in.stride, kernel.rim().data(),
                                   inner + 1, kernel.radius());
        sum.add_scaled(splat(kernel.centre()), Quad::fetch(Strided{centre, width * in.stride}, 0));
        if (knots > 0) {
          const float* own_box = boxes + ((inner + i) * kLanes);
          sum = sum.plus(sum_of_taps<4>(Strided{own_box, apart},
                                        Strided{own_box + kLanes - apart, apart},
                                        SameWeight{kernel.floor()}, 1, knots));
          const Strided own_hat{hats + ((inner - width + i) * kLanes), apart};
          sum = sum.plus(
              sum_of_taps<4>(own_hat, own_hat, TableWeights{kernel.hats().data()}, 1, knots - 1));
          sum.add_scaled(splat(kernel.hats().front()), Quad::fetch(own_hat, 0));
        }
        sum.store_to(out[i] + x, width * out.stride);
      }
    }
  }
}

inline void hat_rows(Rows<const float> in, Rows<float> out, Span centres, Coord height,
                     int channels, const HatKernel& kernel, float* turned, float* boxes) {
  const Coord stride = channels * kLanes;
  const Coord inputs = centres.grown(kernel.radius()).size();
  float* const results = turned + ((inputs + HatKernel::kOverrun) * stride);
  for (Coord y = 0; y < height; y += kLanes) {
    hat_columns({turn(in.from(y), turned, inputs * channels), stride}, {results, stride}, stride,
                centres, kernel, boxes);
    turn_back(results, out.from(y), centres.size() * channels);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
