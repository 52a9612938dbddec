// The settings of the plain and the focus blur as one struct, which tests can write briefly.
#pragma once

#include <iosfwd>

#include "core/filters/filter.h"

namespace incgauss::test {

struct Settings {
  double sigma_x = 1.5;
  double sigma_y = 1.5;
  double support = 4;
  Edges edges = Edges::kClamp;
  Light light = Light::kLinear;
  bool keep_alpha = false;
  bool clip_extent = true;
  bool dither = false;
  Method method = Method::kAuto;
  BackendChoice backend = BackendChoice::kAuto;
  Precision precision = Precision::kFloat;

  double sigma = 10;
  Shape shape = Shape::kBand;
  double x = 0.5;
  double y = 0.5;
  double angle = 0;
  double size = 0.15;
  double feather = 0.25;
  double aspect = 1;
  bool invert = false;

  bool only_selected = false;
  double margin = 0;
  bool fill_alpha = false;

  // Calls visit(name, member).
  template <typename Self, typename Visit>
  static void for_each(Self& self, const Visit& visit) {
    visit("sigma-x", self.sigma_x);
    visit("sigma-y", self.sigma_y);
    visit("support", self.support);
    visit("edges", self.edges);
    visit("light", self.light);
    visit("keep-alpha", self.keep_alpha);
    visit("clip-extent", self.clip_extent);
    visit("dither", self.dither);
    visit("method", self.method);
    visit("backend", self.backend);
    visit("precision", self.precision);
    visit("sigma", self.sigma);
    visit("shape", self.shape);
    visit("x", self.x);
    visit("y", self.y);
    visit("angle", self.angle);
    visit("size", self.size);
    visit("feather", self.feather);
    visit("aspect", self.aspect);
    visit("invert", self.invert);
    visit("only-selected", self.only_selected);
    visit("margin", self.margin);
    visit("fill-alpha", self.fill_alpha);
  }

  operator incgauss::Settings() const {
    incgauss::Settings all;
    for_each(*this, [&](const char* name, auto value) { all.set(name, value); });
    return all;
  }

  [[nodiscard]] Settings with(const incgauss::Settings& changes) const {
    const incgauss::Settings all = incgauss::Settings(*this).with(changes);
    Settings changed;
    for_each(changed,
             [&]<typename Value>(const char* name, Value& value) { value = all.get<Value>(name); });
    return changed;
  }

  bool operator==(const Settings&) const = default;
};

std::ostream& operator<<(std::ostream& out, const Settings& settings);

}  // namespace incgauss::test
