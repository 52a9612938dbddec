// Prints the parameters as Scheme, so that Script-Fu checks what the procedure checks.
#include <iostream>

#include "core/parameters.h"

int main() {
  using incgauss::Parameter;
  std::cout << "; Each entry: name, default, kind, and then the range or the choices.\n"
            << "(define incgauss--parameters '(\n";
  for (const Parameter& each : incgauss::parameters()) {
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
  std::cout << "))\n(define incgauss--sigma-per-radius " << incgauss::kLegacySigmaPerRadius
            << ")\n";
}
