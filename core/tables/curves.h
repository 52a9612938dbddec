// Tables between 8- or 16-bit codes and the values that are blurred, for any profile's curves.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/tables/power_law.h"

namespace incgauss {

// What one channel's codes stand for, sampled at every half code: 0, 0.5, 1 and so on.
using Curve = std::vector<float>;

template <typename Function>
Curve sampled_curve(int bits, const Function& value_of) {
  Curve curve((std::size_t{2} << bits) - 1);
  for (std::size_t i = 0; i < curve.size(); ++i) {
    curve[i] = static_cast<float>(
        value_of(static_cast<double>(i) / static_cast<double>(curve.size() - 1)));
  }
  return curve;
}

Curve straight_curve(int bits);
Curve srgb_curve(int bits);

// Rounds values to codes. A value is held within [lowest, highest]; then the bits of its float,
// less those of `lowest`, split at `shift` into a bucket and a place in it.
//
// For 8 bits, at most one code begins in a bucket, and (entry + place) >> shift is the code. For 16
// bits, two entries hold floats: the code at the bucket's start, and its rise for each place.
struct Encoder {
  float lowest;
  float highest;
  int shift;
  std::vector<std::int32_t> entries;
  std::vector<std::int32_t> starts;  // as in Curves
};

class Curves {
 public:
  // One curve for each colour. Alpha is straight.
  Curves(int bits, std::vector<Curve> channels, bool with_alpha);

  [[nodiscard]] int bits() const { return bits_; }

  // A code's value is values()[starts()[channel] + code]. The starts repeat, so that a vector of
  // them can be loaded from any channel on.
  [[nodiscard]] const std::vector<float>& values() const { return values_; }
  [[nodiscard]] const std::vector<std::int32_t>& starts() const { return starts_; }

  // Missing if a curve does not rise all the way, so that some codes would not come back.
  [[nodiscard]] const std::optional<Encoder>& encoder() const { return encoder_; }

  // Of the first channel. Missing unless the others have the same curve, but for alpha's straight
  // one.
  [[nodiscard]] const std::optional<PowerLaws>& laws() const { return laws_; }

 private:
  int bits_;
  std::vector<float> values_;
  std::vector<std::int32_t> starts_;
  std::optional<Encoder> encoder_;
  std::optional<PowerLaws> laws_;
};

}  // namespace incgauss
