// Working memory for the vector loops.
#pragma once

#include <memory>
#include <new>

#include "core/base/rows.h"

namespace incgauss {

inline constexpr std::size_t kLineBytes = 64;  // of the cache

// Rows of floats, aligned for vectors. The loops may read and write kOverrun floats past the width
// of a row; what they find there is unspecified.
class Plane {
 public:
  static constexpr Coord kOverrun = 64;

  Plane(Coord width, Coord height)
      : stride_(stride_for(width)),
        data_(static_cast<float*>(::operator new(stride_ * height * sizeof(float), kAlignment))) {}

  // An odd number of cache lines, so that the samples of a column fall into different cache sets.
  static constexpr Coord stride_for(Coord width) {
    constexpr Coord kLineFloats = kLineBytes / sizeof(float);
    return (ceil_div(width + kOverrun, kLineFloats) | 1) * kLineFloats;
  }

  [[nodiscard]] Rows<float> rows() const { return {data_.get(), stride_}; }
  [[nodiscard]] float* operator[](Coord row) const { return rows()[row]; }

 private:
  static constexpr std::align_val_t kAlignment{kLineBytes};

  struct Release {
    void operator()(float* data) const noexcept { ::operator delete(data, kAlignment); }
  };

  Coord stride_;
  std::unique_ptr<float, Release> data_;
};

struct Range {
  double low;
  double high;
};

}  // namespace incgauss
