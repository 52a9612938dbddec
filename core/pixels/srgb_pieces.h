// The values of 8-bit sRGB codes, as polynomials on eight pieces. A vector finds each lane's terms
// with one shuffle a term, which takes half the steps of a PowerLaw.
#pragma once

#include <array>

namespace incgauss {

// The float `kScale * code + kOffset` numbers the piece by its bits from kShift up, modulo kCount:
// that is, by half octaves. The first piece ends with the straight toe, and white is in the last.
struct SrgbPieces {
  static constexpr int kDegree = 4;
  static constexpr int kCount = 8;
  static constexpr int kShift = 22;
  static constexpr float kScale = 0.047F;
  static constexpr float kOffset = 1.5F - (kScale * 10.5F);

  // Of the code's powers, from the constant on. The pieces repeat, to fill the widest vector.
  std::array<std::array<float, 2 * std::size_t{kCount}>, kDegree + 1> terms;
};

const SrgbPieces& srgb_pieces();

}  // namespace incgauss
