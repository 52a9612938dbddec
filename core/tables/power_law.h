// Nearly every profile's curve is a straight toe, and then a power. Vectors compute that several
// times faster than they gather from a table.
#pragma once

#include <array>
#include <optional>
#include <vector>

namespace incgauss {

// Below `toe_end`, y = slope * x. From there on a code's value is (scale * x + offset)^p, and a
// value's code scale * x^p + offset.
struct PowerLaw {
  static constexpr int kDegree = 7;
  static constexpr int kOctaves = 64;

  float toe_end;  // infinite for a straight line
  double slope;
  float scale;
  float offset;
  std::array<float, kDegree + 1> of_fraction;  // (1 + t)^p for t in [0, 1], from the constant on
  std::array<float, kOctaves> of_octaves;      // (2^-i)^p
  int octaves;                                 // how many of those are needed beyond the toe
};

struct PowerLaws {
  PowerLaw decoding;  // from a code
  PowerLaw encoding;  // to a code, which is yet to be rounded
};

// None unless the curve, sampled at every half code, follows them to a float's precision.
std::optional<PowerLaws> power_laws_of(const std::vector<float>& curve);

}  // namespace incgauss
