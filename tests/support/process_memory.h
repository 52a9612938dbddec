// A process's memory, as Linux counts it.
#pragma once

#include <malloc.h>

#include <fstream>
#include <stdexcept>
#include <string>

namespace incgauss::test {

// `field` is one of /proc/self/status: VmSize, VmRSS, VmHWM.
inline double memory_megabytes(const std::string& field, const std::string& process = "self") {
  const std::string path = "/proc/" + process + "/status";
  std::ifstream status(path);
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field + ":")) return std::stod(line.substr(field.size() + 1)) / 1024;
  }
  throw std::runtime_error(path + " has no " + field);
}

inline void reset_peak_memory() {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";
}

}  // namespace incgauss::test
