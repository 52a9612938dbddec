// A filter is a value. The GEGL operations, the procedures, Script-Fu, the dialogs, presets and the
// probe are all made from the list of them.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/base/translatable.h"
#include "core/engine/plan.h"

namespace incgauss {

// The "radius" of GIMP's old plug-in-gauss, as a sigma.
inline constexpr double kLegacySigmaPerRadius = 0.32;

// Its number is its position in the list.
struct Choice {
  const char* name;
  const char* label;
};

// Names, kinds, defaults and their order are in users' files and scripts: only ever append.
struct Parameter {
  enum class Kind : std::uint8_t { kNumber, kChoice, kSwitch, kDrawable };
  enum class Unit : std::uint8_t { kNone, kPixels, kDegrees, kOfWidth, kOfHeight, kTone };

  // A procedure can change neither its drawable's size nor its format, and an operation sees no
  // selection. Presets leave out what belongs to one call.
  enum class Scope : std::uint8_t { kBoth, kOperation, kProcedure, kCall };

  [[nodiscard]] Kind kind() const {
    if (!choices.empty()) return Kind::kChoice;
    return maximum == 0                      ? Kind::kSwitch
           : std::string_view(name) == "map" ? Kind::kDrawable
                                             : Kind::kNumber;
  }
  [[nodiscard]] double highest() const {
    return choices.empty() ? std::max(maximum, 1.0) : static_cast<double>(choices.size() - 1);
  }
  [[nodiscard]] bool allows(double value) const { return value >= minimum && value <= highest(); }
  [[nodiscard]] bool is_sigma() const { return std::string_view(name).starts_with("sigma"); }
  [[nodiscard]] int digits() const { return whole ? 0 : maximum <= 4 ? 3 : 2; }

  const char* name;
  const char* mnemonic;  // the label in the dialog
  const char* label;
  const char* help;
  double initial = 0;
  double minimum = 0;
  double maximum = 0;  // stays 0 for a choice or a switch
  std::span<const Choice> choices;
  Unit unit = Unit::kNone;
  double slider_end = maximum;
  double slider_gamma = 1;
  bool whole = false;
  Scope scope = Scope::kBoth;
  const char* needs = nullptr;  // the choice or switch that this belongs to
  int needed = -1;              // the only value of it under which this has an effect, if any
};

// Settings to compare a device with the CPU on. They must reach all of the filter's kernels.
struct Check {
  Settings settings;
  float agreement;
  int bits = 32;
};

struct Filter {
  // Without "incgauss:".
  [[nodiscard]] std::string nick() const { return std::string(name).substr(sizeof "incgauss"); }

  [[nodiscard]] const Parameter* find(std::string_view called) const;  // null if there is none
  [[nodiscard]] const Parameter& parameter(std::string_view called) const;
  [[nodiscard]] Settings defaults() const;

  // Those of the operation, those of the procedure, and those that presets hold.
  [[nodiscard]] std::vector<const Parameter*> properties() const;
  [[nodiscard]] std::vector<const Parameter*> arguments() const;
  [[nodiscard]] std::vector<const Parameter*> saved() const;
  [[nodiscard]] Settings saved_of(const Settings& settings) const;

  const char* name;
  const char* title;
  const char* description;
  const char* menu = nullptr;  // under Filters; null if it has no procedure of its own
  const char* menu_label = nullptr;
  const char* on_canvas_label = nullptr;
  std::vector<Parameter> parameters;
  Settings fixed;                                // what is no parameter of this filter
  std::vector<std::vector<const char*>> dialog;  // groups below sigma; the last is "Advanced"
  std::vector<std::pair<const char*, Settings>> presets;
  bool is_judged_by_pixels = false;  // so a preview that is zoomed out misleads

  // The settings are complete and within their ranges, and the extent is not empty.
  std::shared_ptr<const Plan> (*plan)(const Settings&, const InputInfo&);

  bool reads_map = false;
  const Filter* with_map = nullptr;  // runs in its place when the procedure is given a map
  bool takes_inks = false;           // or else CMYK goes by way of RGB
  std::vector<Check> checks;
  std::vector<Settings> timed;  // by the probe: one for each route, or each end of one
};

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name that is declared
#define INCGAUSS_FILTER(name) extern const Filter name;
#include "core/filters/list.inc"
#undef INCGAUSS_FILTER

std::span<const Filter* const> all_filters();

template <typename Own>
std::shared_ptr<const Plan> as_plan(Own own) {
  return std::make_shared<const Own>(std::move(own));
}

template <typename Own>
std::shared_ptr<const Plan> make_plan_of(const Settings& settings, const InputInfo& info) {
  return std::make_shared<const Own>(settings, info);
}

}  // namespace incgauss
