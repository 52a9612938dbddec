// A filter is a value. The GEGL operations, the procedures, Script-Fu, the dialogs, presets and the
// probe are all made from the list of them.
#pragma once

#include "core/base/text.h"
#include "core/engine/plan.h"
#include "core/filters/dialog_tools.h"
#include "core/filters/parameter.h"

namespace incgauss {

// Settings to compare a device with the CPU on. They must reach all of the filter's kernels.
struct Check {
  Settings settings;
  float agreement;  // the largest difference that passes
  int bits = 32;
};

// A preset that comes with a filter.
struct Preset {
  const char* name;
  Settings settings;
  // All that presets hold, if this is empty. A look leaves alone what belongs to the photo, such as
  // its focus or its grain.
  std::vector<Parameter> sets;
  bool is_in_percent = false;  // its lengths, of the photo's shorter side
};

struct Filter {
  // The name without "incgauss:".
  [[nodiscard]] std::string nick() const { return std::string(name).substr(sizeof "incgauss"); }

  [[nodiscard]] bool has(const Parameter& wanted) const { return find(wanted.name) != nullptr; }
  [[nodiscard]] bool takes_map() const { return reads_map || with_map != nullptr; }

  // For a name that comes from a script or a file. Null if there is no such parameter.
  [[nodiscard]] const Parameter* find(std::string_view called) const;

  // Those of the operation, those of the procedure, those that presets hold, and those of a role.
  [[nodiscard]] std::vector<const Parameter*> properties() const;
  [[nodiscard]] std::vector<const Parameter*> arguments() const;
  [[nodiscard]] std::vector<const Parameter*> saved() const;
  [[nodiscard]] std::vector<const Parameter*> in_role(Parameter::Role role) const;

  // The largest of those that have this role, or 0 if none has.
  [[nodiscard]] double value_of(const Settings& settings, Parameter::Role role) const;

  // These return `settings` with a preset loaded, or with all parameters of a role set.
  [[nodiscard]] Settings with_preset(Settings settings, const Settings& preset) const;
  [[nodiscard]] Settings with_preset(Settings settings, const Preset& preset,
                                     const Rect& photo) const;
  [[nodiscard]] Settings with(Settings settings, Parameter::Role role, double value) const;

  // With all lengths in pixels multiplied, as far as their ranges allow.
  [[nodiscard]] Settings scaled(Settings settings, double factor) const;

  [[nodiscard]] Settings first_settings(const Rect& photo) const;

  // The filter's `plan`, with only-selected and the lens look around it.
  [[nodiscard]] std::shared_ptr<const Plan> whole_plan(const Settings& settings,
                                                       const InputInfo& info) const;

  const char* name;
  const char* title;
  const char* description;
  const char* menu = nullptr;  // under Filters; null if it has no procedure of its own
  const char* menu_label = nullptr;
  const char* on_canvas_label = nullptr;
  Settings defaults;
  std::vector<Parameter> parameters;           // sigma comes first
  std::vector<std::vector<Parameter>> dialog;  // the groups below sigma; the last is "Advanced"
  DialogTools tools;
  // What a dialog starts from, where the defaults would give a poor picture. The sigma is in
  // percent of the photo's shorter side, and counts only if that is more than the default.
  double first_sigma = 0;
  std::vector<std::pair<const Parameter*, double>> first_values;
  std::vector<Preset> presets;

  // The settings are within their ranges, and the input is not empty.
  std::shared_ptr<const Plan> (*plan)(const Settings&, const InputInfo&);

  bool reads_map = false;
  const Filter* with_map = nullptr;  // runs in its place when the procedure is given a map
  bool takes_inks = false;           // or else CMYK goes by way of RGB
  bool spans_layer = false;          // its settings are shares of the whole layer's size

  // For the probe. They are loaded as presets. It times one for each route, or each end of one.
  std::vector<Check> checks;
  std::vector<Settings> timed;
};

// The `defaults` of a filter whose settings are an `Own`, and which works in that light.
template <typename Own>
Settings defaults_of(Light light = Light::kLinear) {
  return {.own = Own(), .light = light};
}

// The `plan` of a filter whose settings are an `Own`. Its plan sees no other filter's.
template <typename Own, typename OwnPlan>
std::shared_ptr<const Plan> plan_of(const Settings& settings, const InputInfo& info) {
  return std::make_shared<const OwnPlan>(settings.own.as<Own>(), settings, info);
}

// Each filter is defined in a namespace of its own, which keeps its other names apart.
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names that are declared
#define INCGAUSS_FILTER(space, name) \
  namespace space {                  \
  extern const Filter name;          \
  }                                  \
  using space::name;
// NOLINTEND(bugprone-macro-parentheses)
#include "core/filters/list.inc"
#undef INCGAUSS_FILTER

std::span<const Filter* const> all_filters();

inline constexpr double kLargestSigma = 1500;

// GIMP's old plug-in-gauss took a radius for each axis. These turn them into settings.
inline constexpr double kLegacySigmaPerRadius = 0.32;
namespace blur_filter {
Settings of_old_radii(double horizontal, double vertical);
}

}  // namespace incgauss
