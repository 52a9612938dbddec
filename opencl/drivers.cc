#include "opencl/drivers.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <set>
#include <sstream>
#include <vector>

#include "core/base/platform.h"
#include "core/base/text.h"
#include "opencl/disk_cache.h"

namespace incgauss::opencl {
namespace {

namespace fs = std::filesystem;

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

std::vector<std::string> paths_in(const std::string& list) {
  std::vector<std::string> paths;
  std::istringstream in(list);
  for (std::string path; std::getline(in, path, ':');) paths.push_back(path);
  return paths;
}

std::vector<std::string> lines_of(const fs::path& file) {
  std::vector<std::string> lines;
  std::ifstream in(file);
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  return lines;
}

// Those that the loader's .icd files name, and the loader itself.
std::set<std::string> driver_libraries(const fs::path& root) {
  std::set<std::string> libraries{opencl_library_name(), variable("OCL_ICD_VENDORS")};
  for (const std::string& name : paths_in(variable("OCL_ICD_FILENAMES"))) libraries.insert(name);
  const std::string chosen = variable("OCL_ICD_VENDORS");  // in place of the system's
  for (const fs::path& folder : {fs::path(variable("OPENCL_VENDOR_PATH")),
                                 chosen.empty() ? root / "etc/OpenCL/vendors" : fs::path(chosen)}) {
    for (const fs::path& file : files_in(folder)) {
      if (file.extension() != ".icd") continue;
      for (const std::string& library : lines_of(file)) libraries.insert(library);
    }
  }
  libraries.erase("");
  return libraries;
}

// Where the dynamic linker looks. A driver such as ROCm adds its own folder in /etc/ld.so.conf.d.
std::vector<fs::path> library_folders(const fs::path& root) {
  std::vector<fs::path> folders;
  for (const std::string& folder : paths_in(variable("LD_LIBRARY_PATH")))
    folders.emplace_back(folder);
  for (const char* folder : {"usr/lib", "usr/lib64", "usr/local/lib", "usr/lib/x86_64-linux-gnu",
                             "usr/lib/aarch64-linux-gnu", "opt/rocm/lib"})
    folders.push_back(root / folder);
  for (const fs::path& file : files_in(root / "etc/ld.so.conf.d")) {
    for (const std::string& line : lines_of(file)) {
      if (line.starts_with('/')) folders.push_back(root / line.substr(1));
    }
  }
  return folders;
}

}  // namespace

std::string drivers_fingerprint(const fs::path& root) {
  std::string text;
  const auto add = [&](const fs::path& path) {
    std::error_code error;
    const auto written = fs::last_write_time(path, error).time_since_epoch().count();
    if (!error) text += std::to_string(written) + " ";
  };
  const std::vector<fs::path> folders = library_folders(root);
  for (const std::string& library : driver_libraries(root)) {
    text += library + " ";
    for (const fs::path& folder : folders) {
      if (!folder.empty()) add(folder / library);
    }
  }
  // In a Flatpak all files have the same date. Its drivers are part of the runtime, or extend it.
  for (const std::string& line : lines_of(root / ".flatpak-info")) {
    if (line.starts_with("runtime-commit=") || line.starts_with("runtime-extensions="))
      text += line;
  }
  add(variable("SystemRoot") + "/System32/DriverStore/FileRepository");
  return text + variable("RUSTICL_ENABLE");
}

const char* advice_on_drivers() {
  const bool has_rusticl = std::ranges::any_of(
      driver_libraries("/"),
      [](const std::string& library) { return contains_ignoring_case(library, "rusticl"); });
  if (!has_rusticl || !variable("RUSTICL_ENABLE").empty()) return nullptr;
  return translatable(
      "Mesa's driver needs RUSTICL_ENABLE=radeonsi for AMD, or RUSTICL_ENABLE=iris for Intel");
}

std::string wanted_device() { return variable("INCGAUSS_OPENCL_DEVICE"); }

bool is_ruled_out() {
  const std::string value = variable("GEGL_USE_OPENCL");
  return value.size() == 2 && contains_ignoring_case(value, "no");
}

}  // namespace incgauss::opencl
