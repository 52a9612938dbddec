#include "core/leaps/fitted_selection.h"

namespace incgauss {

std::optional<Plane> FittedSelection::kept(const Rect& rect) const {
  const Simd& simd = default_simd();
  const auto read_subject = [&](const Rect& part, Rows<float> to) {
    read_floats(selection_, part, to, simd);
    for (Coord y = 0; y < part.y.size(); ++y)
      std::transform(to[y], to[y] + part.x.size(), to[y],
                     [](float selected) { return 1 - selected; });
  };
  const std::optional<EdgeFit::Part> leaps = fit_.around(rect, {photo_, read_subject});
  if (!leaps) return std::nullopt;

  const auto [width, height] = std::pair{rect.x.size(), rect.y.size()};
  const Plane selected(width, height);
  const Plane counted(width, height);
  read_floats(selection_, rect, selected.rows(), simd);
  read_floats(counted_, rect, counted.rows(), simd);
  const EdgeFit::Shares shares = fit_.shares_in(*leaps, photo_);
  Plane kept(width, height);
  formulas::kept_share.on_rows(simd, width, height, kept.rows(), selected.rows(), counted.rows(),
                               leaps->at_pixels(&FittedSquare::far).rows(),
                               leaps->at_pixels(&FittedSquare::near).rows(),
                               shares.near_part.rows(), shares.trust.rows());
  return kept;
}

}  // namespace incgauss
