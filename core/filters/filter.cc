#include "core/filters/filter.h"

#include <stdexcept>

namespace incgauss {
namespace {

std::vector<const Parameter*> within(const Filter& filter,
                                     std::initializer_list<Parameter::Scope> scopes) {
  std::vector<const Parameter*> found;
  for (const Parameter& each : filter.parameters) {
    if (each.scope == Parameter::Scope::kBoth || std::ranges::count(scopes, each.scope) > 0)
      found.push_back(&each);
  }
  return found;
}

}  // namespace

const Parameter* Filter::find(std::string_view called) const {
  const auto found = std::ranges::find(parameters, called, &Parameter::name);
  return found != parameters.end() ? &*found : nullptr;
}

const Parameter& Filter::parameter(std::string_view called) const {
  if (const Parameter* found = find(called)) return *found;
  throw std::out_of_range("no parameter is called " + std::string(called));
}

Settings Filter::defaults() const {
  Settings settings = fixed;
  for (const Parameter& each : parameters) settings.set(each.name, each.initial);
  return settings;
}

std::vector<const Parameter*> Filter::properties() const {
  return within(*this, {Parameter::Scope::kOperation});
}

std::vector<const Parameter*> Filter::arguments() const {
  return within(*this, {Parameter::Scope::kProcedure, Parameter::Scope::kCall});
}

std::vector<const Parameter*> Filter::saved() const {
  return within(*this, {Parameter::Scope::kProcedure});
}

Settings Filter::saved_of(const Settings& settings) const {
  Settings kept;
  for (const Parameter* each : saved()) kept.set(each->name, settings.get(each->name));
  return kept;
}

std::span<const Filter* const> all_filters() {
#define INCGAUSS_FILTER(name) &(name),
  static constexpr std::array kAll{
#include "core/filters/list.inc"
  };
#undef INCGAUSS_FILTER
  return kAll;
}

}  // namespace incgauss
