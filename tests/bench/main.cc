// Runs the one section that its argument names. scripts/bench runs them all.
#include <iostream>
#include <map>

#include "tests/bench/sections.h"
#include "tests/support/graph.h"

int main(int argc, char** argv) try {
  using namespace incgauss::bench;
  const std::map<std::string, void (*)()> sections{
      {"editor", applied_and_live},
      {"rivals", slow_rivals},
      {"edges-in-gimp", edges_in_gimp},
      {"compilers", compilers},
      {"canvas", canvas},
      {"dabs", dabs},
      {"live-memory", live_memory},
      {"dialogs", dialogs},
      {"photos", photos},
      {"corners", corners},
      {"focus", varying},
      {"detail", detail},
      {"depth", depth},
      {"edges", edges},
      {"lens", lens},
      {"texture", texture},
      {"maps", phone_maps},
      {"host", host_share},
      {"interactive", interactive},
      {"opencl", opencl_against_stock},
      {"arrays", plain_arrays},
      {"weights", weight_sources},
      {"recurrence", weight_accuracy},
      {"memory", peak_memory},
      {"large", large_images},
      {"halo", halo},
      {"gimp", in_gimp},
      {"preview", preview},
  };
  const auto section = argc == 2 ? sections.find(argv[1]) : sections.end();
  if (section == sections.end()) {
    std::cerr << "Name one section of:";
    for (const auto& [name, run] : sections) std::cerr << ' ' << name;
    std::cerr << '\n';
    return 2;
  }
  g_object_set(gegl_config(), "application-license", "GPL3", nullptr);  // for the selective blur
  incgauss::test::start_gegl();
  section->second();
  return 0;
} catch (const std::exception& error) {
  std::cerr << "benchmark failed: " << error.what() << '\n';
  return 1;
}
