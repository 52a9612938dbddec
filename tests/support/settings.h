// Settings that tests can write briefly: by their public names, or as one struct for the plain and
// the focus blur.
#pragma once

#include <iosfwd>
#include <map>

#include "core/filters/shared_parameters.h"
#include "core/uniform/blur_plan.h"
#include "core/varying/focus_shape.h"

namespace incgauss::test {

class Changes {
 public:
  struct Entry {
    Entry(const char* called, auto own) : name(called), value(static_cast<double>(own)) {}

    const char* name;
    double value;
  };

  Changes() = default;
  Changes(std::initializer_list<Entry> entries) {
    for (const auto& [name, value] : entries) set(name, value);
  }

  // All that the filter's parameters come to.
  static Changes of(const Filter& filter, const incgauss::Settings& settings) {
    Changes all;
    for (const Parameter& each : filter.parameters) all.set(each.name, each.get(settings));
    return all;
  }

  // Throws std::out_of_range for a name that is not there.
  template <typename Value = double>
  [[nodiscard]] Value get(const std::string& name) const {
    return static_cast<Value>(values_.at(name));
  }

  void set(const std::string& name, auto value) { values_[name] = static_cast<double>(value); }

  [[nodiscard]] Changes with(Changes later) const {
    later.values_.insert(values_.begin(), values_.end());
    return later;
  }

  // The filter's defaults with those changes that it has. As a host does, this also keeps alpha for
  // any filter.
  [[nodiscard]] incgauss::Settings for_filter(const Filter& filter) const {
    incgauss::Settings settings = filter.defaults;
    for (const auto& [name, value] : values_) {
      if (const Parameter* each = name == kKeepAlpha.name ? &kKeepAlpha : filter.find(name))
        each->set(settings, value);
    }
    return settings;
  }

 private:
  std::map<std::string, double> values_;
};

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
  double lights = 0;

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
    visit("lights", self.lights);
  }

  [[nodiscard]] incgauss::Settings for_filter(const Filter& filter) const {
    return Changes(*this).for_filter(filter);
  }

  operator Changes() const {
    Changes all;
    for_each(*this, [&](const char* name, auto value) { all.set(name, value); });
    return all;
  }

  [[nodiscard]] Settings with(const Changes& changes) const {
    const Changes all = Changes(*this).with(changes);
    Settings changed;
    for_each(changed,
             [&]<typename Value>(const char* name, Value& value) { value = all.get<Value>(name); });
    return changed;
  }

  static Settings of(const Filter& filter, const incgauss::Settings& settings) {
    return Settings{}.with(Changes::of(filter, settings));
  }

  bool operator==(const Settings&) const = default;
};

std::ostream& operator<<(std::ostream& out, const Settings& settings);

}  // namespace incgauss::test
