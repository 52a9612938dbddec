#include "opencl/drivers.h"

#include <cstdlib>
#include <fstream>
#include <set>
#include <sstream>
#include <vector>

#include "core/base/platform.h"
#include "core/base/text.h"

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

// Those that the loader's .icd files name, and the loader itself.
std::set<std::string> driver_libraries() {
  std::set<std::string> libraries{opencl_library_name(), variable("OCL_ICD_VENDORS")};
  for (const std::string& name : paths_in(variable("OCL_ICD_FILENAMES"))) libraries.insert(name);
  for (const std::string& folder : {variable("OCL_ICD_VENDORS"), variable("OPENCL_VENDOR_PATH"),
                                    std::string("/etc/OpenCL/vendors")}) {
    std::error_code error;
    for (fs::directory_iterator file(folder, error); !error && file != fs::directory_iterator();
         file.increment(error)) {
      std::string library;
      if (file->path().extension() == ".icd" && std::getline(std::ifstream(file->path()), library))
        libraries.insert(library);
    }
  }
  return libraries;
}

}  // namespace

std::string drivers_fingerprint() {
  std::string text;
  const auto add = [&](const fs::path& path) {
    std::error_code error;
    const auto written = fs::last_write_time(path, error).time_since_epoch().count();
    if (!error) text += std::to_string(written) + " ";
  };
  const auto folders = paths_in(
      variable("LD_LIBRARY_PATH") +
      ":/usr/lib:/usr/lib64:/usr/local/lib:/usr/lib/x86_64-linux-gnu:/usr/lib/aarch64-linux-gnu");
  for (const std::string& library : driver_libraries()) {
    text += library + " ";
    for (const std::string& folder : folders) {
      if (!library.empty() && !folder.empty()) add(fs::path(folder) / library);
    }
  }
  add(variable("SystemRoot") + "/System32/DriverStore/FileRepository");
  return text;
}

std::string wanted_device() { return variable("INCGAUSS_OPENCL_DEVICE"); }

bool is_ruled_out() {
  const std::string value = variable("GEGL_USE_OPENCL");
  return value.size() == 2 && contains_ignoring_case(value, "no");
}

}  // namespace incgauss::opencl
