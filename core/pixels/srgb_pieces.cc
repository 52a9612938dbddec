#include "core/pixels/srgb_pieces.h"

#include <bit>
#include <cstdint>

#include "core/pixels/parametric.h"

namespace incgauss {
namespace {

constexpr float kWhiteCode = 255;
constexpr std::uint32_t kFirstPiece = std::bit_cast<std::uint32_t>(1.0F) >> SrgbPieces::kShift;

std::array<float, SrgbPieces::kDegree + 1> terms_of(int piece) {
  if (piece == 0) return {0, static_cast<float>(kSrgbFormula.toe_slope / kWhiteCode)};
  const auto begin_of = [](int own) {
    const auto place = std::bit_cast<float>((kFirstPiece + own) << SrgbPieces::kShift);
    return std::fmin((place - SrgbPieces::kOffset) / SrgbPieces::kScale, kWhiteCode);
  };
  auto terms = polynomial_for<SrgbPieces::kDegree>(
      [](double code) { return kSrgbFormula.value_of(code / kWhiteCode); }, begin_of(piece),
      begin_of(piece + 1));
  if (piece == SrgbPieces::kCount - 1) {  // so that white is exactly 1
    float sum = 0;
    for (int i = SrgbPieces::kDegree; i > 0; --i) sum = std::fma(sum, kWhiteCode, terms[i]);
    terms[0] = std::fma(-sum, kWhiteCode, 1.0F);
  }
  return terms;
}

}  // namespace

const SrgbPieces& srgb_pieces() {
  static const SrgbPieces kPieces = [] {
    SrgbPieces pieces{};
    for (int i = 0; i < 2 * SrgbPieces::kCount; ++i) {
      const auto terms = terms_of(i % SrgbPieces::kCount);
      const std::size_t lane = (kFirstPiece + i) % pieces.terms[0].size();
      for (std::size_t power = 0; power < terms.size(); ++power)
        pieces.terms[power][lane] = terms[power];
    }
    return pieces;
  }();
  return kPieces;
}

}  // namespace incgauss
