// Prints a function for each filter, with its parameters, so that Script-Fu checks what the
// procedure checks.
#include <iostream>

#include "core/filters/filter.h"

namespace {

using namespace incgauss;

void write_parameter(const Parameter& each) {
  constexpr std::array kKinds{"number", "whole", "choice", "switch", "drawable"};
  std::cout << "    (\"" << each.name << "\" " << each.initial() << ' '
            << (each.unit == Parameter::Unit::kPixels
                    ? "length"
                    : kKinds.at(static_cast<std::size_t>(each.kind())));
  if (each.kind() == Kind::kNumber || each.kind() == Kind::kWhole)
    std::cout << ' ' << each.minimum << ' ' << each.maximum;
  for (const Choice& choice : each.choices) std::cout << " \"" << choice.name << '"';
  std::cout << ")\n";
}

}  // namespace

int main() try {
  std::cout << "; Each parameter: name, default, kind, and then the range or the choices.\n";
  for (const Filter* filter : all_filters()) {
    if (filter->menu == nullptr) continue;
    std::cout << "(define (incgauss-" << filter->nick() << " drawable sigma . options)\n"
              << "  (incgauss--run \"" << filter->nick() << "\" drawable sigma options '(";
    for (const Parameter* each : filter->in_role(Parameter::Role::kSigma))
      std::cout << " \"" << each->name << '"';
    std::cout << ") '(\n";
    for (const Parameter* each : filter->arguments()) write_parameter(*each);
    std::cout << ")))\n(incgauss--guard \"" << filter->nick() << "\")\n";
  }
  std::cout << "(define incgauss--high-pass-parameters '(\n";
  for (const Parameter* each : kHighPass.arguments()) write_parameter(*each);
  std::cout << "))\n(define incgauss--largest-radius "
            << static_cast<int>(kLargestSigma / kLegacySigmaPerRadius) << ")\n";
} catch (const std::exception&) {
  return 1;
}
