#include "core/filters/filter.h"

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

Settings Filter::with(Settings settings, Parameter::Role role, double value) const {
  for (const Parameter* each : in_role(role)) each->set(settings, value);
  return settings;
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
