// Fits a selection of the ground to the photo's own edges.
#pragma once

#include "core/leaps/edge_fit.h"

namespace incgauss {

// Safe to call from several threads.
class FittedSelection {
 public:
  // `photo` has perceptual values, and `counted` is the selection less its margin.
  FittedSelection(const Rect& image, double margin, const Source& photo, const Source& selection,
                  const Source& counted)
      : fit_(image, margin, true, Light::kPerceptual),
        photo_(photo),
        selection_(selection),
        counted_(counted) {}

  // For each pixel, the share of its selection that belongs to the subject. That is 0 beyond the
  // margin. None if it is 0 throughout.
  [[nodiscard]] std::optional<Plane> kept(const Rect& rect) const;

 private:
  EdgeFit fit_;
  const Source& photo_;
  const Source& selection_;
  const Source& counted_;
};

}  // namespace incgauss
