// Prints the parameters as Scheme, so that Script-Fu checks what the procedure checks.
#include <iostream>

#include "core/parameters.h"

namespace {

void write_parameters(const char* name, const incgauss::Operation& operation) {
  using incgauss::Parameter;
  std::cout << "(define incgauss--" << name << "-parameters '(\n";
  for (const Parameter& each : with_only_selected(operation)) {
    if (!is_procedure_argument(each)) continue;
    std::cout << "  (\"" << each.name << "\" " << each.default_value() << ' ';
    if (each.kind == Parameter::Kind::kNumber) {
      std::cout << "number " << each.minimum << ' ' << each.maximum;
    } else {
      std::cout << (each.kind == Parameter::Kind::kChoice ? "choice" : "switch");
    }
    for (const incgauss::Choice& choice : each.choices) std::cout << " \"" << choice.name << '"';
    std::cout << ")\n";
  }
  std::cout << "))\n";
}

}  // namespace

int main() {
  std::cout << "; Each entry: name, default, kind, and then the range or the choices.\n";
  write_parameters("blur", incgauss::kBlur);
  write_parameters("focus", incgauss::kFocus);
  std::cout << "(define incgauss--sigma-range '(0 " << incgauss::kBlur.parameters.front().maximum
            << "))\n"
            << "(define incgauss--sigma-per-radius " << incgauss::kLegacySigmaPerRadius << ")\n";
}
