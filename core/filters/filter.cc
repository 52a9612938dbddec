#include "core/filters/filter.h"

#include "core/lens/lens_plan.h"
#include "core/pixels/only_selected.h"

namespace incgauss {
namespace {

using Scope = Parameter::Scope;

std::vector<const Parameter*> those_of(const Filter& filter, const auto& is_wanted) {
  std::vector<const Parameter*> found;
  for (const Parameter& each : filter.parameters) {
    if (is_wanted(each)) found.push_back(&each);
  }
  return found;
}

}  // namespace

const Parameter* Filter::find(std::string_view called) const {
  const auto found = std::ranges::find(parameters, called, &Parameter::name);
  return found != parameters.end() ? &*found : nullptr;
}

std::vector<const Parameter*> Filter::properties() const {
  return those_of(
      *this, [](auto& it) { return it.scope == Scope::kBoth || it.scope == Scope::kOperation; });
}

std::vector<const Parameter*> Filter::arguments() const {
  return those_of(*this, [](auto& it) { return it.scope != Scope::kOperation; });
}

std::vector<const Parameter*> Filter::saved() const {
  return those_of(
      *this, [](auto& it) { return it.scope == Scope::kBoth || it.scope == Scope::kProcedure; });
}

std::vector<const Parameter*> Filter::in_role(Parameter::Role role) const {
  return those_of(*this, [&](auto& it) { return it.role == role; });
}

double Filter::value_of(const Settings& settings, Parameter::Role role) const {
  double largest = 0;
  for (const Parameter* each : in_role(role)) largest = std::max(largest, each->get(settings));
  return largest;
}

Settings Filter::with_preset(Settings settings, const Settings& preset) const {
  for (const Parameter* each : saved()) each->set(settings, each->get(preset));
  return settings;
}

Settings Filter::with_preset(Settings settings, const Preset& preset, const Rect& photo) const {
  const Settings own =
      scaled(preset.settings, preset.is_in_percent ? photo.shorter_side() / 100 : 1);
  for (const Parameter* each : saved()) {
    if (preset.sets.empty() || std::ranges::find(preset.sets, *each) != preset.sets.end())
      each->set(settings, each->get(own));
  }
  return settings;
}

Settings Filter::scaled(Settings settings, double factor) const {
  for (const Parameter& each : parameters) {
    if (each.unit == Parameter::Unit::kPixels)
      each.set(settings, std::min(each.get(settings) * factor, each.maximum));
  }
  return settings;
}

Settings Filter::first_settings(const Rect& photo) const {
  Settings settings = defaults;
  const double suited = std::floor(first_sigma * photo.shorter_side() / 100);
  for (const Parameter* each : in_role(Parameter::Role::kSigma))
    each->set(settings, std::clamp(suited, each->initial(), each->maximum));
  for (const auto& [each, value] : first_values) each->set(settings, value);
  return settings;
}

Settings Filter::with(Settings settings, Parameter::Role role, double value) const {
  for (const Parameter* each : in_role(role)) each->set(settings, value);
  return settings;
}

std::shared_ptr<const Plan> Filter::whole_plan(const Settings& settings,
                                               const InputInfo& info) const {
  std::shared_ptr<const Plan> own =
      settings.host.only_selected
          ? plan(settings_within_selection(settings), input_within_selection(settings, info))
          : plan(settings, info);
  if (!settings.lens.is_on() || own->passes_through()) return own;
  const std::vector<const Parameter*> sigmas = in_role(Parameter::Role::kSigma);
  return std::make_shared<LensPlan>(
      std::move(own), Point{sigmas.front()->get(settings), sigmas.back()->get(settings)}, settings,
      info);
}

std::span<const Filter* const> all_filters() {
#define INCGAUSS_FILTER(space, name) &(name),
  static constexpr std::array kAll{
#include "core/filters/list.inc"
  };
#undef INCGAUSS_FILTER
  return kAll;
}

}  // namespace incgauss
