// Random jobs for RapidCheck.
#pragma once

#include <rapidcheck.h>

#include "tests/support/picture.h"

namespace incgauss::test {

// In [low, high], whatever RapidCheck's current size.
inline Coord any_between(Coord low, Coord high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

template <typename List>
auto any_of(const List& list) {
  return list[any_between(0, static_cast<Coord>(list.size()) - 1)];
}

inline Rect any_extent() {
  const auto size = [] { return any_between(1, any_of(std::array{4, 40, 330})); };
  const auto origin = [] {
    const Coord far = any_of(std::array{0, 300, 1'000'000'000});
    return any_between(-far, far);
  };
  const Coord width = size();
  const Coord height = size();
  const Coord x = origin();
  return sized(width, height, x, origin());
}

// Without dither, rounding, filling or lights, which the reference does not know.
inline Settings any_settings() {
  Settings settings;
  for (const Parameter* each : kBlur.properties())
    settings = settings.with({{each->name, any_between(0, static_cast<Coord>(each->highest()))}});
  // A grown output is as large as the kernel.
  const std::array largest{3, 30, 30, settings.clip_extent ? 1500 : 30};
  const auto sigma = [&] {
    return static_cast<double>(any_between(0, any_of(largest) * 10L)) / 10;
  };
  settings.sigma_x = sigma();
  settings.sigma_y = any_between(0, 1) == 0 ? settings.sigma_x : sigma();
  settings.support = any_between(0, 1) == 0 ? 4 : static_cast<double>(any_between(10, 80)) / 10;
  settings.dither = settings.fill_alpha = false;
  settings.precision = Precision::kFloat;
  settings.lights = 0;
  return settings;
}

inline Settings any_focus_settings() {
  const auto hundredths = [](Coord low, Coord high) {
    return static_cast<double>(any_between(low, high)) / 100;
  };
  Settings settings;
  settings.edges = static_cast<Edges>(any_between(0, 3));
  settings.keep_alpha = any_between(0, 3) == 0;
  settings.sigma = hundredths(0, any_of(std::array{300, 3000, 3000, 150000}));
  settings.shape = static_cast<Shape>(any_between(0, 2));
  settings.x = hundredths(-20, 120);
  settings.y = hundredths(-20, 120);
  settings.angle = hundredths(-18000, 18000);
  settings.size = hundredths(0, 50);
  settings.feather = hundredths(0, any_of(std::array{1, 100, 400}));
  settings.aspect = hundredths(5, any_of(std::array{200, 2000}));
  settings.invert = any_between(0, 2) == 0;
  return settings;
}

}  // namespace incgauss::test
