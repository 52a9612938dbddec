// A profile's curve, from stored values to linear light and back. babl only approximates all but
// sRGB's, and so roughly that a 16-bit value may come back hundreds of steps off.
#pragma once

#include <babl/babl.h>

#include <vector>

#include "core/base/settings.h"

namespace incgauss {

class ProfileCurve {
 public:
  // One for each of `colors`. None where babl's own conversion is exact, or the only one there is.
  static std::vector<ProfileCurve> of(const Babl* space, int colors);

  // As ICC states it: (a x + b)^gamma + e from d on, and c x + f below.
  struct Terms {
    double gamma = 1;
    double a = 1;
    double b = 0;
    double c = 0;
    double d = 0;
    double e = 0;
    double f = 0;
  };

  explicit ProfileCurve(const Terms& terms) : terms_(terms) {}
  explicit ProfileCurve(std::vector<double> table) : table_(std::move(table)) {}

  [[nodiscard]] double to_linear(double stored) const;
  [[nodiscard]] double to_stored(double linear) const;

 private:
  Terms terms_;
  std::vector<double> table_;  // in place of the terms, unless it is empty
};

// Between stored values and the chosen light. A bad sample counts as 0.
struct Conversion {
  [[nodiscard]] double decode(int colour, double stored) const;
  [[nodiscard]] double encode(int colour, double value) const;

  std::vector<ProfileCurve> curves;
  Light light;
};

}  // namespace incgauss
